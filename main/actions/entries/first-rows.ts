// The top of the list, kept apart so that the window can draw it before a large library has been read.

import { join } from 'node:path';
import { isInUse } from '../../../common/expiry';
import { readCache, writeCache } from '../../library/disk/cache-file';
import type { Library } from '../../library/library';
import type { EntryRow } from '../views';
import { listEntries } from './rows';

/** More than the tallest screen shows. */
const ROWS = 60;

interface FirstRows {
  /** Of the bundles' folder and of the checks' file. */
  stamp: string;
  rows: EntryRow[];
}

const pathIn = (library: Library): string => join(library.folder, 'index.top');

/** Empty if the library has changed since they were saved. */
export function firstRows(library: Library): EntryRow[] {
  const saved = readCache<FirstRows>(pathIn(library));
  return saved?.stamp === `${library.store.folderStamp()} ${library.checks.stampOnDisk()}` ? saved.rows : [];
}

export function saveFirstRows(library: Library): void {
  const folderStamp = library.knownFolderStamp;
  if (folderStamp === null || folderStamp === 'absent') return;
  const stamp = `${folderStamp} ${library.checks.stamp}`;
  if (readCache<FirstRows>(pathIn(library))?.stamp === stamp) return;
  const rows = listEntries({ library }).filter(isInUse).slice(0, ROWS);
  writeCache(pathIn(library), { stamp, rows } satisfies FirstRows);
}
