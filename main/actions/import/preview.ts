import { fromFailure, toFailure } from '../../engine/errors';
import { certificateWith } from '../../library/bundle/contents';
import { draftBundle } from '../../library/keeping/draft';
import { isTrashed, nameOf } from '../../library/catalog/entries';
import { Catalog } from '../../library/catalog/catalog';
import { fileViewOf } from '../entries/details';
import { readInput } from '../input-file';
import type { FilePreview } from '../views';
import type { Workspace } from '../workspace';
import type { Source } from './sources';

/** A trust store has hundreds; the file's counts still tell of them all. */
const MAX_ENTRIES_SHOWN = 200;

export async function previewFile(
  { pool, library }: Workspace,
  { name, input, zip }: Source,
  passwords: string[],
): Promise<FilePreview> {
  try {
    if ('error' in input) throw fromFailure(input.error);
    if (zip) throw fromFailure(zip.closed.refusal);
    const bytes = readInput(input);
    const keystore = await pool.run('open', bytes, { passwords });
    const { publicPart, summary } = draftBundle(keystore, {
      name,
      bytes,
      origin: 'imported',
      remember: false,
    });
    const alone = new Catalog((_, sha256) => certificateWith(publicPart.contents, sha256));
    const holdsNews = summary.holdsMore && !library.catalog.get(summary.id);
    alone.put(summary);
    const entries: FilePreview['entries'] = [];
    for (const entry of alone.entries().slice(0, MAX_ENTRIES_SHOWN)) {
      const leaf = keystore.certificates.find(({ sha256 }) => sha256 === entry.item.fingerprint);
      const chain = leaf ? await pool.run('buildChain', leaf, keystore.certificates) : null;
      const stored = library.catalog.entry(entry.id);
      entries.push({
        name: nameOf(entry),
        kind: entry.kind,
        keyLabel: entry.item.keyLabel,
        chain: (await pool.run('describeChain', chain, Date.now())).view,
        inLibrary:
          stored !== undefined &&
          !holdsNews &&
          !isTrashed(stored) &&
          (entry.kind !== 'identity' || stored.kind === 'identity'),
      });
    }
    return { name, error: null, file: fileViewOf(publicPart), entries };
  } catch (error) {
    return { name, error: toFailure(error), file: null, entries: [] };
  }
}
