// When the library was last backed up, and how much has changed since.

import { join } from 'node:path';
import * as v from 'valibot';
import { hasCode } from '../../engine/errors';
import { replaceFiles } from '../../files/atomic-file';
import { readIfPresent } from '../../files/folders';
import { unwrap, wrap } from '../disk/envelope';
import type { Library } from '../library';
import { WaitingFiles } from '../waiting';

const LastBackup = v.object({ at: v.pipe(v.string(), v.isoTimestamp()) });

const pathIn = (library: Library): string => join(library.folder, 'last-backup.json');

/** `at` is when its reading began. The backup stands even if this fails, as it does in a read-only library. */
export async function recordBackup(library: Library, at: string): Promise<void> {
  try {
    await library.writeLock.hold(() =>
      replaceFiles([{ path: pathIn(library), bytes: wrap({ at }), ownerOnly: true }]),
    );
  } catch (error) {
    if (!hasCode(error, 'io')) throw error;
  }
}

function lastBackupAt(library: Library): string | null {
  try {
    const bytes = readIfPresent(pathIn(library));
    return bytes ? unwrap(bytes, LastBackup).at : null;
  } catch (error) {
    if (hasCode(error, 'damaged', 'io')) return null;
    throw error;
  }
}

/** A change is a file that was added or kept for later, or an item of an older file that was edited. */
export function backupStanding(library: Library): {
  lastBackupAt: string | null;
  changesSinceBackup: number;
} {
  const at = lastBackupAt(library);
  const waiting = new WaitingFiles(library);
  let changes = waiting.ids().filter((id) => at === null || waiting.record(id).addedAt > at).length;
  for (const { addedAt, items } of library.catalog.bundles()) {
    if (at === null || addedAt > at) changes++;
    else changes += items.filter(({ labels }) => Object.values(labels).some((label) => label.at > at)).length;
  }
  return { lastBackupAt: at, changesSinceBackup: changes };
}
