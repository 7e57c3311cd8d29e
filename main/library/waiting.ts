// Files that no password has opened yet. Each has a small record, for the list, beside its sealed bytes.

import { join } from 'node:path';
import * as v from 'valibot';
import { KeyfoldError, hasCode } from '../engine/errors';
import { type FileToWrite, flushFolder, removeFile, replaceFiles } from '../files/atomic-file';
import { ensureFolder, listFolder, readIfPresent, sweepTemporaryFiles } from '../files/folders';
import { damaged, unwrap, wrap } from './disk/envelope';
import type { WriteLock } from './disk/write-lock';
import { bundleIdOf } from './keeping/draft';
import type { LibraryKey } from './key/library-key';
import { seal, unseal } from './key/sealing';

export const WAITING_FOLDER = 'waiting';

export const WaitingRecord = v.object({
  id: v.string(),
  name: v.string(),
  addedAt: v.string(),
  /** Why the last password list did not open it. */
  list: v.nullable(v.picklist(['wrong-password', 'not-listed'])),
});
export type WaitingRecord = v.InferOutput<typeof WaitingRecord>;

export interface WaitingWithBytes extends Omit<WaitingRecord, 'id'> {
  bytes: Uint8Array;
}

const SEALED_FILE = /^[0-9a-f]{32}\.sealed$/;
const bindingOf = (id: string): string => `keyfold waiting file ${id}`;

/** Holds no state: each call goes to the disk. */
export class WaitingFiles {
  private readonly folder: string;
  private readonly writeLock: WriteLock;

  constructor(library: { folder: string; writeLock: WriteLock }) {
    this.folder = join(library.folder, WAITING_FOLDER);
    this.writeLock = library.writeLock;
  }

  /** An id is that of the bundle that the file would become. */
  ids(): string[] {
    return listFolder(this.folder)
      .filter((name) => SEALED_FILE.test(name))
      .map((name) => name.slice(0, 32));
  }

  /** A file whose record is lost can still be opened, so it is listed under its id. */
  record(id: string): WaitingRecord {
    return this.soundRecord(id) ?? { id, name: id, addedAt: new Date(0).toISOString(), list: null };
  }

  read(key: LibraryKey, id: string): Buffer {
    const sealed = this.isWellFormed(id) && readIfPresent(this.path(id, 'sealed'));
    if (!sealed) throw new KeyfoldError('not-found', 'The file is no longer waiting for a password.');
    const bytes = unseal(key.secret, sealed.toString('latin1'), bindingOf(id));
    if (!bytes) throw damaged('its seal is broken');
    return bytes;
  }

  /** A file that is here already keeps its name and date. Resolves to how many are new. */
  keep(key: LibraryKey, files: WaitingWithBytes[]): Promise<number> {
    return this.writeLock.hold(async () => {
      await ensureFolder(this.folder);
      await sweepTemporaryFiles(this.folder);
      const writes: FileToWrite[] = [];
      const write = (path: string, bytes: string): unknown => writes.push({ path, bytes, ownerOnly: true });
      let added = 0;
      for (const [id, { bytes, ...given }] of new Map(files.map((file) => [bundleIdOf(file.bytes), file]))) {
        const known = this.soundRecord(id);
        const list = given.list ?? known?.list ?? null;
        if (!known || known.list !== list)
          write(this.path(id, 'json'), wrap({ id, ...given, ...known, list }));
        if (this.isSound(key, id)) continue;
        write(this.path(id, 'sealed'), seal(key.secret, bytes, bindingOf(id)));
        added++;
      }
      this.writeLock.confirm();
      await replaceFiles(writes);
      return added;
    });
  }

  remove(ids: string[]): Promise<void> {
    return this.writeLock.hold(async () => {
      for (const id of ids.filter((each) => this.isWellFormed(each))) {
        await removeFile(this.path(id, 'sealed'));
        await removeFile(this.path(id, 'json'));
      }
      await flushFolder(this.folder);
    });
  }

  private isSound(key: LibraryKey, id: string): boolean {
    try {
      return Boolean(this.read(key, id));
    } catch (error) {
      if (hasCode(error, 'not-found', 'damaged')) return false;
      throw error;
    }
  }

  private soundRecord(id: string): WaitingRecord | undefined {
    const bytes = readIfPresent(this.path(id, 'json'));
    try {
      return bytes ? { ...unwrap(bytes, WaitingRecord), id } : undefined;
    } catch (error) {
      if (hasCode(error, 'damaged')) return undefined;
      throw error;
    }
  }

  /** Ids come from the window too, and become paths. */
  private isWellFormed(id: string): boolean {
    return SEALED_FILE.test(`${id}.sealed`);
  }

  private path(id: string, extension: 'json' | 'sealed'): string {
    return join(this.folder, `${id}.${extension}`);
  }
}
