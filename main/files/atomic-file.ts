import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { ioError, systemCode } from './io-error';

export interface FileToWrite {
  path: string;
  bytes: Uint8Array | string;
  ownerOnly: boolean;
}

const TEMPORARY_SUFFIX = '.keyfold-tmp';
/** macOS allows a process 256 open files. */
const OPEN_AT_ONCE = 64;
/** Windows reports these while a virus scanner or an indexer has the file open, and while it is being deleted. */
const PASSING_FAULTS = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

const flush = promisify(fs.fsync);

export function isTemporary(fileName: string): boolean {
  return fileName.endsWith(TEMPORARY_SUFFIX);
}

export function isPassingFault(error: unknown): boolean {
  return PASSING_FAULTS.includes(systemCode(error) ?? '');
}

async function withRetries(verb: 'write' | 'remove', path: string, operation: () => void): Promise<void> {
  for (let tries = 0; ; tries++) {
    try {
      return operation();
    } catch (error) {
      const delay = RETRY_DELAYS_MS[tries];
      if (delay === undefined || !isPassingFault(error)) throw ioError(verb, path, error);
      await sleep(delay);
    }
  }
}

async function stage(file: FileToWrite, temporary: string): Promise<void> {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(temporary, 'wx', file.ownerOnly ? 0o600 : 0o666);
    fs.writeFileSync(descriptor, file.bytes);
    // Flushing after the whole group is written lets the file system commit it in one go.
    await Promise.resolve();
    await flush(descriptor);
  } catch (error) {
    throw ioError('write', file.path, error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Network shares and write-only folders refuse; only a failing disk is worth reporting. */
async function flushIfAllowed(path: string): Promise<void> {
  let descriptor: number | undefined;
  try {
    // Windows flushes only what is open for writing.
    descriptor = fs.openSync(path, process.platform === 'win32' ? 'r+' : 'r');
    await flush(descriptor);
  } catch (error) {
    if (systemCode(error) === 'EIO') throw ioError('write', path, error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Makes renames and new names last through a power cut. */
export function flushFolder(folder: string): Promise<void> {
  return flushIfAllowed(folder);
}

/** Every file is on disk in full before the first takes its name, so a full disk changes none of them. */
export async function replaceFiles(files: FileToWrite[]): Promise<void> {
  const prefix = `.${randomBytes(6).toString('hex')}`;
  const pending = files.map((file, index) => ({
    file,
    temporary: join(dirname(file.path), `${prefix}-${index}${TEMPORARY_SUFFIX}`),
  }));
  try {
    for (let start = 0; start < pending.length; start += OPEN_AT_ONCE) {
      const group = pending.slice(start, start + OPEN_AT_ONCE);
      const outcomes = await Promise.allSettled(group.map(({ file, temporary }) => stage(file, temporary)));
      for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    }
    for (const { file, temporary } of pending) {
      await withRetries('write', file.path, () => fs.renameSync(temporary, file.path));
    }
  } catch (error) {
    await Promise.allSettled(pending.map(({ temporary }) => fs.promises.unlink(temporary)));
    throw error;
  }
  for (const [folder, lastRenamed] of new Map(files.map(({ path }) => [dirname(path), path]))) {
    // libuv renames without MOVEFILE_WRITE_THROUGH, and Windows documents a flush only for files. That of the last one
    // writes out NTFS's journal, and with it the renames before.
    if (process.platform === 'win32') await flushIfAllowed(lastRenamed);
    await flushFolder(folder);
  }
}

/** Not `rmSync`: on Windows, that of Node 23 to 24.13.0 leaves a path with a non-ASCII letter in place, or crashes. */
export function unlinkIfPresent(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
  }
}

export async function removeFile(path: string): Promise<void> {
  await withRetries('remove', path, () => unlinkIfPresent(path));
}

/** As `replaceFiles`, for paths that the user named: links are followed, and devices and pipes written in place. */
export async function writeFilesAtomically(files: FileToWrite[]): Promise<void> {
  const ordinary: FileToWrite[] = [];
  for (const { path, bytes, ownerOnly } of files) {
    try {
      if (isStandardOutput(path)) await writeStandardOutput(bytes);
      else if (!isOrdinaryFile(path)) await fs.promises.writeFile(path, bytes, { flag: 'a' });
      else ordinary.push({ path: fs.existsSync(path) ? fs.realpathSync(path) : path, bytes, ownerOnly });
    } catch (error) {
      throw ioError('write', path, error);
    }
  }
  await replaceFiles(ordinary);
}

export function writeFileAtomically(
  path: string,
  bytes: Uint8Array | string,
  { ownerOnly }: { ownerOnly: boolean },
): Promise<void> {
  return writeFilesAtomically([{ path, bytes, ownerOnly }]);
}

function isStandardOutput(path: string): boolean {
  return path === '-' || path === '/dev/stdout';
}

/** Whether a path is, or will be, a file of its own rather than a device, a pipe or an open descriptor. */
export function isOrdinaryFile(path: string): boolean {
  if (isStandardOutput(path) || /^\/(dev\/(std|fd\/)|proc\/)/.test(resolve(path))) return false;
  return fs.statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
}

/** Standard output is not opened as /dev/stdout, which fails when it is a socket. */
function writeStandardOutput(bytes: Uint8Array | string): Promise<void> {
  return new Promise((done, fail) => process.stdout.write(bytes, (error) => (error ? fail(error) : done())));
}
