import { mkdirSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { flushFolder, isTemporary, removeFile } from './atomic-file';
import { ioError, systemCode } from './io-error';

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export async function ensureFolder(folder: string): Promise<void> {
  let firstCreated: string | undefined;
  try {
    firstCreated = mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    // Windows refuses to make a drive's root, such as a USB stick's, although it is there.
    if (isFolder(folder)) return;
    throw ioError('write', folder, error);
  }
  if (firstCreated === undefined) return;
  for (let created = folder; created.length >= firstCreated.length && created !== dirname(created);) {
    created = dirname(created);
    await flushFolder(created);
  }
}

export function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return [];
    throw ioError('read', folder, error);
  }
}

export function readIfPresent(path: string): Buffer | null {
  try {
    return readFileSync(path);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return null;
    throw ioError('read', path, error);
  }
}

/** Changes whenever the file does; null if it is gone. */
export function stampOf(path: string): string | null {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ino}` : null;
  } catch {
    // The caller goes on to read the file, and that reports the cause.
    return 'unreadable';
  }
}

/** Only for the holder of the write lock: any temporary file is then a dead process's. */
export async function sweepTemporaryFiles(folder: string): Promise<void> {
  await Promise.allSettled(
    listFolder(folder)
      .filter(isTemporary)
      .map((name) => removeFile(`${folder}/${name}`)),
  );
}
