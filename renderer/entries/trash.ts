import { t, translated } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import { idsOf, useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { useSystemStore } from '../system/store';
import { tally } from '../text/words';
import { useToasts } from '../toasts/store';

export async function trashEntries(entries: EntryRow[]): Promise<void> {
  const library = useLibrary();
  const selection = useSelection();
  const { installed } = useSystemStore();
  const stays = entries.some(({ id }) => installed.has(id))
    ? t('What is in the system store stays there.')
    : '';
  const position = selection.cursorIndex;

  await library.edit(entries, { trashed: true });
  if (entries.length === 1 && !selection.rows.length) selection.pick(position);
  const stillInTrash = (): EntryRow[] => entries.filter(({ id }) => library.byId.get(id)?.trashedAt);
  const { count, name } = tally(entries);
  const moved = t(
    '{count, plural, =1 {Moved “{name}” to the trash.} other {Moved # entries to the trash.}}',
    { count, name },
  );
  useToasts().show(`${moved} ${stays}`.trim(), {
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
  const { count, name } = tally(entries);
  useToasts().show(
    t('{count, plural, =1 {Restored “{name}”.} other {Restored # entries.}}', { count, name }),
  );
}

export async function purgeEntries(entries: EntryRow[]): Promise<void> {
  const keys = entries.filter((entry) => entry.hasKey).length;
  const { count, name } = tally(entries);
  const ids = idsOf(entries);
  const warnings = await call('entries:purge-warnings', { ids });
  const confirmed = await openDialog(ConfirmDialog, {
    title: t('{count, plural, =1 {Delete “{name}” for good?} other {Delete # entries for good?}}', {
      count,
      name,
    }),
    description: keys
      ? t(
          'This cannot be undone. Unless you have another copy, {keys, plural, one {# private key} other {# private keys}} will be lost.',
          { keys },
        )
      : t('This cannot be undone.'),
    action: t('Delete'),
    danger: true,
    warnings: warnings.map(translated),
  });
  if (!confirmed) return;
  const unforeseen = (await call('entries:purge', { ids })).filter((text) => !warnings.includes(text));
  await useLibrary().refresh();
  if (unforeseen.length) useToasts().show(unforeseen.map(translated).join(' '), { tone: 'warning' });
}
