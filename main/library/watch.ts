import { statSync } from 'node:fs';
import { join } from 'node:path';
import { SLOT_FILES } from './key/key-slots';
import type { Library } from './library';

const POLL_MS = 400;

function stampsOf(paths: string[]): string {
  return paths
    .map((path) => statSync(path, { throwIfNoEntry: false }))
    .map((stats) => `${stats?.ino}:${stats?.mtimeMs}`)
    .join();
}

/**
 * Polls a few time stamps. Unlike fs.watch, that works on a network drive and on a folder that does not exist yet.
 * Every write of a bundle is a rename, which changes its folder's time.
 */
export function watchLibrary(library: Library, onChange: () => void): () => void {
  const smallFiles = [...SLOT_FILES, 'settings.json'].map((name) => join(library.folder, name));
  let seen = { bundles: '', smallFiles: '' };
  let settling = false;
  const poll = (): void => {
    try {
      const now = { bundles: stampsOf([library.store.folder]), smallFiles: stampsOf(smallFiles) };
      const moved = now.bundles !== seen.bundles;
      // One more look after each change, since two writes can share one tick of the file system's clock.
      const bundlesChanged = (moved || settling) && library.refresh();
      const restChanged = seen.smallFiles !== '' && now.smallFiles !== seen.smallFiles;
      seen = now;
      settling = moved;
      if (bundlesChanged || restChanged) onChange();
    } catch {
      // The next call that needs the library reports what is wrong with it.
    }
  };
  const timer = setInterval(() => !library.writeLock.isBusy && poll(), POLL_MS).unref();
  return () => clearInterval(timer);
}
