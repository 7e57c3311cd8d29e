// Changes to a tag on every entry that has it. The trash counts too, or restoring an entry would bring the tag back.

import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import TextPrompt from '../dialogs/TextPrompt.vue';
import { useLibrary } from '../library/store';
import type { Menu } from '../ui/menu';
import { useList } from './store';

const holdersOf = (tag: string): EntryRow[] => useLibrary().rows.filter((row) => row.tags.includes(tag));

async function rename(tag: string, typed: string): Promise<void> {
  const list = useList();
  const wanted = typed.replace(/\s+/g, ' ');
  const twin = list.tags.find(({ name }) => name !== tag && name.toLowerCase() === wanted.toLowerCase());
  const to = twin?.name ?? wanted;
  await useLibrary().edit(holdersOf(tag), { renameTag: { from: tag, to } });
  if (list.view === `tag:${tag}`) list.show(`tag:${to}`);
}

function renameTag(tag: string): unknown {
  return openDialog(TextPrompt, {
    title: t('Rename the tag'),
    description: t(
      'It changes on every entry that has it. With the name of another tag, the two become one.',
    ),
    label: t('Name'),
    initial: tag,
    action: t('Rename'),
    save: (typed) => rename(tag, typed),
  });
}

async function deleteTag(tag: string): Promise<void> {
  const confirmed = await openDialog(ConfirmDialog, {
    title: t('Delete the tag “{tag}”?', { tag }),
    description: t('It is taken off {count, plural, one {# entry} other {# entries}}. No entry is deleted.', {
      count: holdersOf(tag).length,
    }),
    action: t('Delete the tag'),
    danger: true,
  });
  if (!confirmed) return;
  await useLibrary().edit(holdersOf(tag), { removeTags: [tag] });
  if (useList().view === `tag:${tag}`) useList().show('all');
}

export function tagMenu(tag: string): Menu {
  return [
    [
      { label: t('Rename tag…'), run: () => renameTag(tag) },
      { label: t('Delete tag…'), run: () => deleteTag(tag) },
    ],
  ];
}
