import { runEntryAction } from '../entries/actions';
import { useSelection } from './selection';
import { useList } from './store';

/** What a key pressed in the list does, if anything. */
export function listKeyAction(event: KeyboardEvent, rowsPerPage: number): (() => unknown) | undefined {
  const selection = useSelection();
  const list = useList();
  const at = selection.cursorIndex;
  const withCommand = event.ctrlKey || event.metaKey;

  const moveTo = (index: number) => (): void =>
    selection.pick(index, event.shiftKey ? 'range' : withCommand ? 'cursor' : 'only');
  const remove = (): unknown => runEntryAction(list.view === 'trash' ? 'purge' : 'remove');

  const actions: Record<string, (() => unknown) | undefined> = {
    ArrowDown: moveTo(at + 1),
    ArrowUp: moveTo(at - 1),
    PageDown: moveTo(at + rowsPerPage),
    PageUp: moveTo(at - rowsPerPage),
    Home: moveTo(0),
    End: moveTo(list.rows.length - 1),
    ' ': () => selection.pick(at, 'toggle'),
    a: withCommand ? selection.selectAll : undefined,
    Escape: () => selection.select([]),
    Enter: () => runEntryAction('export'),
    c: withCommand ? () => runEntryAction('copy-certificate') : undefined,
    Delete: remove,
    Backspace: remove,
  };
  return actions[event.key];
}
