import { join } from 'node:path';
import { stampOf } from '../files/folders';
import { SLOT_FILES } from './key/key-slots';
import type { Library } from './library';
import { WAITING_FOLDER } from './waiting';

const POLL_MS = 400;

/** Polls a few time stamps. Unlike fs.watch, that works on a network drive and on a folder that does not exist yet. */
export function watchLibrary(library: Library, onChange: () => void): () => void {
  const smallFiles = [...SLOT_FILES, 'settings.json', WAITING_FOLDER].map((name) =>
    join(library.folder, name),
  );
  let seen = smallFiles.map(stampOf).join();
  let settling = false;
  const poll = (): void => {
    try {
      const moved =
        library.knownFolderStamp !== null &&
        (library.knownFolderStamp !== library.store.folderStamp() ||
          library.checks.stamp !== library.checks.stampOnDisk());
      // One more look after each change, since two writes can share one tick of the file system's clock.
      const bundlesChanged = (moved || settling) && library.refresh();
      const before = seen;
      seen = smallFiles.map(stampOf).join();
      settling = moved;
      if (bundlesChanged || seen !== before) onChange();
    } catch {
      // The next call that needs the library reports what is wrong with it.
    }
  };
  const timer = setInterval(() => !library.writeLock.isBusy && poll(), POLL_MS).unref();
  return () => clearInterval(timer);
}
