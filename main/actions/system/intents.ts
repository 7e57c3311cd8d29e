// A file for each identity that is in the system store for a while. It is on disk before the identity goes in, and
// stays until the identity is seen to be gone, so whichever Keyfold starts next can finish what a crash left undone.
// The files are kept beside the user's settings and not in a library: a store belongs to one user, and a library may
// be shared, moved or out of reach.

import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import * as v from 'valibot';
import type { Ending } from '../../../common/activity';
import { sha256Hex } from '../../engine/bytes';
import { removeFile, replaceFiles } from '../../files/atomic-file';
import { listFolder, readIfPresent } from '../../files/folders';
import { WriteLock } from '../../library/disk/write-lock';
import { applicationData } from '../../library/location';

const FILE_NAME = /^([0-9a-f]{40})\.json$/;

const Stored = v.object({
  entry: v.string(),
  name: v.string(),
  /** The folder of the library whose history hears of the end. */
  library: v.string(),
  /** Milliseconds since 1970. */
  since: v.number(),
  until: v.number(),
  pid: v.number(),
  /** Tells the process that began it from a later one with the same id. */
  owner: v.string(),
  /** False until the identity has been seen in the store. */
  arrived: v.boolean(),
  /** Set after a removal that failed. */
  stuck: v.optional(v.object({ ending: v.custom<Ending>(Boolean), message: v.string(), at: v.number() })),
});

export type Intent = v.InferOutput<typeof Stored> & { sha1: string };

/** The name of a damaged file still says what to remove. */
function unknownIntent(sha1: string): Intent {
  return { sha1, entry: '', name: sha1, library: '', since: 0, until: 0, pid: 0, owner: '', arrived: true };
}

/** Each store that the environment can name has a folder of its own. */
export function intentsFolder(): string {
  const chosen = process.env[process.platform === 'darwin' ? 'KEYFOLD_MACOS_KEYCHAIN' : 'KEYFOLD_NSS_DB'];
  const store = chosen && process.platform === 'linux' ? resolve(chosen) : chosen || homedir();
  const name = process.platform === 'win32' ? 'user' : sha256Hex(store).slice(0, 16);
  return join(applicationData(), 'Keyfold', 'in-use', name);
}

export class Intents {
  /** Held for a whole change, of the files and the store together. */
  readonly lock: WriteLock;

  constructor(readonly folder = intentsFolder()) {
    this.lock = new WriteLock(folder);
  }

  /** Oldest first. */
  all(): Intent[] {
    return listFolder(this.folder)
      .flatMap((name) => this.read(FILE_NAME.exec(name)?.[1]) ?? [])
      .sort((a, b) => a.since - b.since);
  }

  write({ sha1, ...stored }: Intent): Promise<void> {
    return replaceFiles([{ path: this.pathOf(sha1), bytes: JSON.stringify(stored), ownerOnly: true }]);
  }

  forget(sha1: string): Promise<void> {
    return removeFile(this.pathOf(sha1));
  }

  /** Milliseconds since the file was last written or touched. */
  silenceOf(sha1: string): number {
    return Math.abs(Date.now() - (statSync(this.pathOf(sha1), { throwIfNoEntry: false })?.mtimeMs ?? 0));
  }

  pathOf(sha1: string): string {
    return join(this.folder, `${sha1}.json`);
  }

  private read(sha1: string | undefined): Intent | undefined {
    const bytes = sha1 && readIfPresent(this.pathOf(sha1));
    if (!bytes) return undefined;
    try {
      return { ...v.parse(Stored, JSON.parse(bytes.toString())), sha1 };
    } catch {
      return unknownIntent(sha1);
    }
  }
}
