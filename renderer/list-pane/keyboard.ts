import { runEntryAction } from '../entries/actions';
import { useSelection } from '../list/selection';
import { useList } from '../list/store';
import { commandLetter } from '../ui/keys';

/** What a key pressed in the list does, if anything. */
export function listKeyAction(event: KeyboardEvent, rowsPerPage: number): (() => unknown) | undefined {
  const selection = useSelection();
  const list = useList();
  const at = selection.cursorIndex;
  const withCommand = event.ctrlKey || event.metaKey;

  const moveTo = (index: number) => (): void =>
    selection.pick(index, event.shiftKey ? 'range' : withCommand ? 'cursor' : 'only');
  const remove = (): unknown => runEntryAction(list.view === 'trash' ? 'purge' : 'remove');

  const moves: Record<string, () => unknown> = {
    ArrowDown: moveTo(at + 1),
    ArrowUp: moveTo(at - 1),
    PageDown: moveTo(at + rowsPerPage),
    PageUp: moveTo(at - rowsPerPage),
    Home: moveTo(0),
    End: moveTo(list.rows.length - 1),
  };
  const commands: Record<string, () => unknown> = {
    ' ': () => selection.pick(at, 'toggle'),
    'Mod+a': selection.selectAll,
    'Mod+c': () => runEntryAction('copy-rows'),
    Escape: () => selection.select([]),
    Enter: () => runEntryAction('export'),
    F2: () => runEntryAction('rename'),
    Delete: remove,
    Backspace: remove,
  };
  // A key that is held down may move on and on, but must not remove one entry after another.
  if (event.repeat) return moves[event.key];
  const letter = commandLetter(event);
  return moves[event.key] ?? commands[letter ? `Mod+${letter}` : event.key];
}
