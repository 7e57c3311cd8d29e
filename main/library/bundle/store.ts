import { copyFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { KeyfoldError, hasCode } from '../../engine/errors';
import { flushFolder, removeFile, replaceFiles } from '../../files/atomic-file';
import { ensureFolder, listFolder, readIfPresent, stampOf } from '../../files/folders';
import { ioError } from '../../files/io-error';
import { damaged, unwrap, wrap } from '../disk/envelope';
import { Bundle } from './bundle';

const FILE_NAME = /^[0-9a-f]{32}\.json$/;

export function bundleFileName(id: string): string {
  return `${id}.json`;
}

/** The folder of bundle files. Whoever writes holds the write lock. */
export class BundleStore {
  readonly folder: string;

  constructor(libraryFolder: string) {
    this.folder = join(libraryFolder, 'bundles');
  }

  ids(): string[] {
    return listFolder(this.folder)
      .filter((name) => FILE_NAME.test(name))
      .map((name) => name.slice(0, 32));
  }

  /** Changes whenever the file does; null if it is gone. */
  stamp(id: string): string | null {
    return stampOf(this.path(id));
  }

  /** Every write of a bundle is a rename, which changes this. */
  folderStamp(): string {
    return stampOf(this.folder) ?? 'absent';
  }

  read(id: string): Bundle {
    const bytes = readIfPresent(this.path(id));
    if (!bytes) throw new KeyfoldError('not-found', 'The entry is no longer in the library.');
    const bundle = unwrap(bytes, Bundle);
    if (bundle.id !== id) throw damaged('it has the name of another');
    return bundle;
  }

  async write(bundles: Bundle[]): Promise<void> {
    await ensureFolder(this.folder);
    await replaceFiles(
      bundles.map((bundle) => ({ path: this.path(bundle.id), bytes: wrap(bundle), ownerOnly: true })),
    );
  }

  async remove(ids: string[]): Promise<void> {
    for (const id of ids) await removeFile(this.path(id));
    await flushFolder(this.folder);
  }

  /** Keeps a copy of a damaged file that a sound one is about to replace. */
  setAside(id: string): void {
    try {
      copyFileSync(this.path(id), `${this.path(id)}.damaged-${Date.now()}`);
    } catch (error) {
      throw ioError('write', this.path(id), error);
    }
  }

  /** The library that the bundles were sealed for, or null if none can be read. */
  libraryId(): string | null {
    for (const id of this.ids()) {
      try {
        return this.read(id).library;
      } catch (error) {
        if (!hasCode(error, 'damaged', 'not-found')) throw error;
      }
    }
    return null;
  }

  private path(id: string): string {
    return this.folder + sep + bundleFileName(id);
  }
}
