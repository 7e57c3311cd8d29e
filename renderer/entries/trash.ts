import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import { idsOf, useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { useSystemStore } from '../system/store';
import { counted, nameOrCount } from '../text/words';
import { useToasts } from '../toasts/store';

export async function trashEntries(entries: EntryRow[]): Promise<void> {
  const library = useLibrary();
  const selection = useSelection();
  const { installed } = useSystemStore();
  const stays = entries.some(({ id }) => installed.has(id))
    ? ' What is in the system store stays there.'
    : '';
  const position = selection.cursorIndex;

  await library.edit(entries, { trashed: true });
  if (entries.length === 1 && !selection.rows.length) selection.pick(position);
  const stillInTrash = (): EntryRow[] => entries.filter(({ id }) => library.byId.get(id)?.trashedAt);
  useToasts().show(`Moved ${nameOrCount(entries)} to the trash.${stays}`, {
    undo: async () => {
      const left = stillInTrash();
      await library.edit(left, { trashed: false });
      await selection.reveal(idsOf(left));
    },
    isOver: () => stillInTrash().length === 0,
  });
}

export async function restoreEntries(entries: EntryRow[]): Promise<void> {
  await useLibrary().edit(entries, { trashed: false });
  useToasts().show(`Restored ${nameOrCount(entries)}.`);
}

export async function purgeEntries(entries: EntryRow[]): Promise<void> {
  const keys = entries.filter((entry) => entry.hasKey).length;
  const loss = keys ? ` Unless you have another copy, ${counted(keys, 'private key')} will be lost.` : '';
  const ids = idsOf(entries);
  const warnings = await call('entries:purge-warnings', { ids });
  const confirmed = await openDialog(ConfirmDialog, {
    title: `Delete ${nameOrCount(entries)} for good?`,
    description: `This cannot be undone.${loss}`,
    action: 'Delete',
    danger: true,
    warnings,
  });
  if (!confirmed) return;
  const unforeseen = (await call('entries:purge', { ids })).filter((text) => !warnings.includes(text));
  await useLibrary().refresh();
  if (unforeseen.length) useToasts().show(unforeseen.join(' '), { tone: 'warning' });
}
