// Changes to a tag on every entry that has it. The trash counts too, or restoring an entry would bring the tag back.

import type { EntryRow } from '../../preload/contract';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import TextPrompt from '../dialogs/TextPrompt.vue';
import { useLibrary } from '../library/store';
import { visible } from '../text/visible';
import { entryCount } from '../text/words';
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
    title: 'Rename the tag',
    description: 'It changes on every entry that has it. With the name of another tag, the two become one.',
    label: 'Name',
    initial: tag,
    action: 'Rename',
    save: (typed) => rename(tag, typed),
  });
}

async function deleteTag(tag: string): Promise<void> {
  const confirmed = await openDialog(ConfirmDialog, {
    title: `Delete the tag “${visible(tag)}”?`,
    description: `It is taken off ${entryCount(holdersOf(tag).length)}. No entry is deleted.`,
    action: 'Delete the tag',
    danger: true,
  });
  if (!confirmed) return;
  await useLibrary().edit(holdersOf(tag), { removeTags: [tag] });
  if (useList().view === `tag:${tag}`) useList().show('all');
}

export function tagMenu(tag: string): Menu {
  return [
    [
      { label: 'Rename tag…', run: () => renameTag(tag) },
      { label: 'Delete tag…', run: () => deleteTag(tag) },
    ],
  ];
}
