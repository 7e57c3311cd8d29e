// Gives back a file as it came in.

import { KeyfoldError } from '../../engine/errors';
import { publicKeyFrom } from '../../library/bundle/contents';
import { type Entry, keysOf } from '../../library/catalog/entries';
import type { OpenedBundle } from '../../library/keeping/changes';
import type { Workspace } from '../workspace';
import { fromAnyCopy, sourceIdsOf } from './material';

export interface Original {
  fileName: string;
  bytes: Uint8Array;
  warnings: string[];
}

function keyWarnings({ library }: Workspace, entry: Entry, { bundle }: OpenedBundle): string[] {
  const listed = library.catalog.get(bundle.id)?.items.filter(({ of }) => of === 'key') ?? [];
  const own = entry.item.keyId;
  const deleted = bundle.contents.keys.filter(
    ({ spki }, position) =>
      !listed.some((item) => item.position === position) &&
      (spki === null || publicKeyFrom(spki).keyId !== own),
  );
  return [
    listed.some(({ keyId }) => keyId !== own) && 'The original file holds other private keys too.',
    deleted.length > 0 && 'The original file still holds the private key of an entry that you deleted.',
  ].filter((warning) => warning !== false);
}

/** `source` counts from 1 among the entry's files, as `show` lists them. Without it, the one that holds most. */
export async function originalOf(workspace: Workspace, entry: Entry, source?: number): Promise<Original> {
  const { library } = workspace;
  const ids = sourceIdsOf(entry);
  const chosen = source === undefined ? undefined : ids[source - 1];
  if (source !== undefined && chosen === undefined)
    throw new KeyfoldError('not-found', `The entry has no file number ${source}. It came in ${ids.length}.`);
  const richer = ids.filter((id) => library.catalog.get(id)?.holdsMore);
  const bestFirst = keysOf(entry).length > 0 ? ids : [...richer, ...ids];
  const opened = await fromAnyCopy(chosen ? [chosen] : bestFirst, (id) => library.open(id));
  const warnings = keyWarnings(workspace, entry, opened);
  if (!chosen && richer.some((id) => id !== opened.bundle.id))
    warnings.push('The entry also came in another file, which holds something that this one may not.');
  return { fileName: opened.bundle.file.name, bytes: opened.original, warnings };
}
