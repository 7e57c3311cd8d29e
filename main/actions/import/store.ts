import type { Draft } from '../../library/keeping/draft';
import type { LabelValues } from '../../library/bundle/labels';
import { type Entry, entryIdOf, isTrashed, renewedCertificateOf } from '../../library/catalog/entries';
import type { Changes } from '../../library/keeping/changes';
import type { LibraryKey } from '../../library/key/library-key';
import { bringsNews, isWorthKeeping, mergeBundle } from '../../library/merge';
import { combineTags } from '../entries/edit';
import type { Workspace } from '../workspace';

export interface Stored {
  state: 'imported' | 'already-here';
  entryIds: string[];
}

/** The entries that a file's items stand for or, like a loose key, have joined. */
function entriesOf({ catalog }: Changes, { summary }: Draft): Entry[] {
  const ids = new Set(summary.items.map(entryIdOf));
  return [...new Set(summary.items.map((item) => item.keyId))].flatMap((keyId) => {
    const entries = catalog.entriesOfKeyPair(keyId);
    const own = entries.filter((entry) => ids.has(entry.id));
    const current = entries.filter((entry) => !isTrashed(entry));
    return [own, current, entries].find((choice) => choice.length > 0) ?? [];
  });
}

/** A reply takes over what the user has written about the entry that it renews, up to this moment. */
function carriedOver({ catalog }: Changes, entry: Entry): { tags: string[]; notes: string } {
  const request = entry.absorbed.find(({ item }) => item.renewal)?.item;
  const isFresh = entry.own.every(({ item }) => !item.labels.tags && !item.labels.notes);
  const old =
    request && isFresh
      ? catalog.entries().find(({ item }) => item.fingerprint === renewedCertificateOf(entry))
      : undefined;
  const [oldNotes, notes] = [old?.labels.notes?.value ?? '', entry.labels.notes?.value ?? ''];
  const both = oldNotes.includes(notes)
    ? oldNotes
    : notes.includes(oldNotes)
      ? notes
      : `${oldNotes}\n\n${notes}`;
  return { tags: old?.labels.tags?.value ?? [], notes: both };
}

function labelChanges(changes: Changes, entry: Entry, addTags: string[]): Partial<LabelValues> {
  const present = entry.labels.tags?.value ?? [];
  const carried = carriedOver(changes, entry);
  const tags = combineTags(present, [...carried.tags, ...addTags]);
  return {
    ...(tags.length > present.length && { tags }),
    ...(carried.notes !== (entry.labels.notes?.value ?? '') && { notes: carried.notes }),
    ...(isTrashed(entry) && { trashed: false }),
  };
}

function storeDraft(changes: Changes, key: LibraryKey, draft: Draft, tags: string[]): Stored {
  let isNew = bringsNews(changes, key, draft);
  if (isNew || isWorthKeeping(changes, key, draft)) mergeBundle(changes, key, draft);
  const entries = entriesOf(changes, draft);
  for (const entry of entries) {
    isNew ||= isTrashed(entry);
    const edits = labelChanges(changes, entry, tags);
    if (Object.keys(edits).length > 0) changes.edit(entry, edits);
  }
  return { state: isNew ? 'imported' : 'already-here', entryIds: entries.map((entry) => entry.id) };
}

/** Resolves when the drafts are flushed to disk. Creates the library if there is none. */
export async function storeDrafts(
  workspace: Workspace,
  drafts: Draft[],
  tags: string[] = [],
): Promise<Stored[]> {
  const key = await workspace.keyForWriting();
  return workspace.change((changes) => drafts.map((draft) => storeDraft(changes, key, draft, tags)));
}
