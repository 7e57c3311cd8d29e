// What is done with the files under "Needs a password".

import { translated } from '../../../common/language/sentences';
import { hasCode, toFailure } from '../../engine/errors';
import { LIMITS } from '../../engine/limits';
import { safeStem } from '../../files/file-names';
import { unwrap, wrap } from '../../library/disk/envelope';
import { bundleIdOf } from '../../library/keeping/draft';
import { WAITING_FOLDER, WaitingFiles, WaitingRecord, type WaitingWithBytes } from '../../library/waiting';
import { asCell } from '../csv';
import { readLimited } from '../input-file';
import type { BackupReport, DamagedFile, RestoreReport } from '../views';
import type { Workspace } from '../workspace';
import type { Source } from './sources';
import type { ListResult, WaitingFile } from './views';

/** Files are held in memory on their way to the disk, so many at a time. */
const KEPT_AT_ONCE = 64;

/** @shown */
const REASONS: Record<ListResult, string> = {
  'wrong-password': 'The list’s password is wrong',
  'not-listed': 'Not in the list',
};

function bytesOf({ input }: Source): Uint8Array | undefined {
  if ('error' in input) return undefined;
  return 'bytes' in input ? input.bytes : readLimited(input.path, LIMITS.zipBytes);
}

export function listWaiting({ library }: Workspace): WaitingFile[] {
  const waiting = new WaitingFiles(library);
  const records = waiting.ids().map((id) => waiting.record(id));
  return records.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
}

/** A line a file, which pastes into a mail or as two columns into a spreadsheet. */
export function waitingAsText(workspace: Workspace): string {
  return listWaiting(workspace)
    .map(({ name, list }) => `${asCell(name)}${list ? `\t${translated(REASONS[list])}` : ''}\n`)
    .join('');
}

export async function waitingSources(workspace: Workspace, ids?: string[]): Promise<Source[]> {
  const waiting = new WaitingFiles(workspace.library);
  const files = listWaiting(workspace).filter(({ id }) => !ids || ids.includes(id));
  if (files.length === 0) return [];
  const key = await workspace.library.vault.require();
  return files.map(({ id, name }) => {
    const source = { name, location: name, incidental: false };
    try {
      return { ...source, input: { bytes: waiting.read(key, id) } };
    } catch (error) {
      return { ...source, input: { error: toFailure(error) } };
    }
  });
}

/** Creates the library if there is none. A file that can no longer be read is an error, once the others are kept. */
export async function keepWaiting(
  workspace: Workspace,
  files: { source: Source; list: ListResult | null }[],
): Promise<void> {
  if (files.length === 0) return;
  const key = await workspace.keyForWriting();
  const addedAt = new Date().toISOString();
  let fault: unknown;
  try {
    for (let start = 0; start < files.length; start += KEPT_AT_ONCE) {
      const group = files
        .slice(start, start + KEPT_AT_ONCE)
        .flatMap(({ source, list }): WaitingWithBytes[] => {
          try {
            const bytes = bytesOf(source);
            return bytes ? [{ name: source.name, addedAt, list, bytes }] : [];
          } catch (error) {
            fault ??= error;
            return [];
          }
        });
      await new WaitingFiles(workspace.library).keep(key, group);
    }
  } finally {
    workspace.announceChange();
  }
  if (fault) throw fault;
}

/** A locked library changes nothing. */
export async function removeWaiting(workspace: Workspace, ids: string[]): Promise<void> {
  await workspace.library.vault.require();
  try {
    await new WaitingFiles(workspace.library).remove(ids);
  } finally {
    workspace.announceChange();
  }
}

/** Lets go of the files that the library now holds opened, and of those in `finished`. */
export async function releaseOpened(workspace: Workspace, finished: Source[] = []): Promise<void> {
  const { library } = workspace;
  const waiting = new WaitingFiles(library);
  const ids = waiting.ids();
  if (ids.length === 0) return;
  const finishedIds = finished.flatMap((source) => {
    try {
      return bundleIdOf(bytesOf(source) ?? new Uint8Array());
    } catch (error) {
      if (hasCode(error, 'io', 'too-large')) return [];
      throw error;
    }
  });
  const opened = ids.filter((id) => finishedIds.includes(id) || library.catalog.get(id));
  if (opened.length === 0) return;
  await waiting.remove(opened);
  workspace.announceChange();
}

/** Unseals every waiting file, and returns those that fail. */
export async function visitWaiting(
  workspace: Workspace,
  visit: (record: WaitingRecord, bytes: Uint8Array) => void,
): Promise<DamagedFile[]> {
  const waiting = new WaitingFiles(workspace.library);
  const key = await workspace.library.vault.require();
  return listWaiting(workspace).flatMap((record) => {
    try {
      visit(record, waiting.read(key, record.id));
      return [];
    } catch (error) {
      if (hasCode(error, 'not-found')) return [];
      if (!hasCode(error, 'damaged', 'io')) throw error;
      return {
        fileName: `${WAITING_FOLDER}/${record.id}.sealed`,
        message: `${record.name}: ${error.message}`,
      };
    }
  });
}

/** Each file as `ID/NAME`, with its record as `ID.json`. */
export async function backUpWaiting(
  workspace: Workspace,
  report: BackupReport,
): Promise<Record<string, Uint8Array>> {
  const files: Record<string, Uint8Array> = {};
  const damaged = await visitWaiting(workspace, (record, bytes) => {
    files[`${record.id}/${safeStem(record.name.slice(record.name.lastIndexOf('/') + 1))}`] = bytes;
    files[`${record.id}.json`] = Buffer.from(wrap(record));
    report.waiting++;
  });
  report.damaged.push(...damaged);
  return files;
}

/** A file that has been opened since the backup does not come back. */
export async function restoreWaiting(
  workspace: Workspace,
  files: Record<string, Uint8Array>,
  report: RestoreReport,
): Promise<void> {
  const { catalog } = workspace.library;
  const closed = Object.entries(files).flatMap(([path, bytes]): WaitingWithBytes[] => {
    const [id = '', fileName] = path.split('/');
    if (fileName === undefined || catalog.get(id)) return [];
    const record = files[`${id}.json`];
    const { name, addedAt, list } = record
      ? unwrap(Buffer.from(record), WaitingRecord)
      : { name: fileName, addedAt: new Date().toISOString(), list: null };
    return [{ name, addedAt, list, bytes }];
  });
  try {
    report.waiting = await new WaitingFiles(workspace.library).keep(await workspace.keyForWriting(), closed);
  } finally {
    workspace.announceChange();
  }
}
