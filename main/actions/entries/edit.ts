import { KeyfoldError } from '../../engine/errors';
import { type Entry, isTrashed } from '../../library/catalog/entries';
import type { Changes } from '../../library/keeping/changes';
import type { EntryEdit } from '../views';
import type { Workspace } from '../workspace';
import { requireEntry } from './find';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
const tagKey = (tag: string): string => oneLine(tag).normalize('NFC').toLowerCase();

/** Tags that differ only in case are one tag, spelt as it was first. */
export function combineTags(present: string[], add: string[] = [], remove: string[] = []): string[] {
  const tags = new Map<string, string>();
  for (const tag of [...present, ...add])
    if (oneLine(tag) && !tags.has(tagKey(tag))) tags.set(tagKey(tag), oneLine(tag));
  for (const tag of remove) tags.delete(tagKey(tag));
  return [...tags.values()];
}

function entriesIn(changes: Changes, ids: string[]): Entry[] {
  return [...new Set(ids)].map((id) => requireEntry(changes.catalog, id));
}

export async function editEntries(workspace: Workspace, ids: string[], edit: EntryEdit): Promise<void> {
  const { addTags, removeTags, notes, keptCurrent, trashed } = edit;
  const name = edit.name === undefined ? undefined : oneLine(edit.name);
  if (name === '') throw new KeyfoldError('invalid', 'The name cannot be empty.', { field: 'name' });
  await workspace.change((changes) => {
    for (const entry of entriesIn(changes, ids)) {
      const tags =
        (addTags ?? removeTags) && combineTags(entry.labels.tags?.value ?? [], addTags, removeTags);
      changes.edit(entry, { name, notes, tags, keptCurrent, trashed });
    }
  });
}

function purge(changes: Changes, entry: Entry): void {
  const others = changes.catalog.entriesOfKeyPair(entry.item.keyId).filter((other) => other.id !== entry.id);
  // A renewal may share the key, which then stays, in the file that it came in.
  const shared = new Set(
    others.flatMap((other) => other.absorbed.map(({ bundle, item }) => `${bundle.id} ${item.fingerprint}`)),
  );
  const unshared = entry.absorbed.filter(
    ({ bundle, item }) => !shared.has(`${bundle.id} ${item.fingerprint}`),
  );
  for (const located of [...entry.own, ...unshared]) changes.removeItem(located);
}

/** Deletes entries for good. Only from the trash, unless `skipTrash` says otherwise. */
export async function purgeEntries(
  workspace: Workspace,
  ids: string[],
  { skipTrash = false } = {},
): Promise<void> {
  await workspace.change((changes) => {
    const entries = entriesIn(changes, ids);
    if (!skipTrash && !entries.every(isTrashed)) {
      throw new KeyfoldError('invalid', 'Only entries in the trash can be deleted for good.');
    }
    for (const entry of entries) purge(changes, entry);
  });
}
