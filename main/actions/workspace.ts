import { EventEmitter } from 'node:events';
import { KeyfoldError, toFailure } from '../engine/errors';
import { ActivityLog, type NewActivity } from '../library/activity-log';
import type { Changes } from '../library/keeping/changes';
import type { LibraryKey } from '../library/key/library-key';
import type { Keychain } from '../library/key/vault';
import { Library } from '../library/library';
import { libraryFolder } from '../library/location';
import { watchLibrary } from '../library/watch';
import { libraryKeychain } from '../platform/keychain';
import { saveFirstRows } from './entries/first-rows';
import { Pool, type PoolOptions } from './workers/pool';

const SAVE_INDEX_AFTER_MS = 2_000;

export interface WorkspaceOptions extends PoolOptions {
  folder?: string;
  keychain?: Keychain;
}

/** `changed`: entries, status or settings, by this process or another. `locked`: every secret must be dropped. */
type WorkspaceEvent = 'changed' | 'locked' | 'recorded';

/** What every action works on: one library and the threads that run the engine. */
export class Workspace {
  readonly library: Library;
  readonly pool: Pool;
  readonly log: ActivityLog;
  /** Hears of trouble that does not undo the action. */
  onWarning: ((message: string) => void) | undefined;
  /** The password for the library, should an action have to create it. */
  newLibraryPassword: string | undefined;
  private readonly events = new EventEmitter();
  private indexTimer: NodeJS.Timeout | undefined;
  private stopWatching: (() => void) | undefined;

  constructor({
    folder = libraryFolder(),
    keychain = libraryKeychain,
    ...poolOptions
  }: WorkspaceOptions = {}) {
    this.library = new Library(folder, keychain);
    this.log = new ActivityLog(folder);
    this.pool = new Pool(poolOptions);
  }

  on(event: WorkspaceEvent, listener: () => void): void {
    this.events.on(event, listener);
  }

  announceChange(): void {
    this.saveIndexSoon();
    this.events.emit('changed');
  }

  /** Reports the changes of other processes from now on. */
  watch(): void {
    this.stopWatching ??= watchLibrary(this.library, () => this.announceChange());
    this.saveIndexSoon();
  }

  /** Until `watch` is called again, `catchUp` is the way to learn of them. */
  unwatch(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
  }

  /** Reads what other processes have changed, unless that is being watched. */
  catchUp(): void {
    if (!this.stopWatching && !this.library.writeLock.isBusy) this.library.refresh();
  }

  /** The history of the library in `folder`, which may be another than this one. */
  logOf(folder: string): ActivityLog {
    return folder && folder !== this.library.folder ? new ActivityLog(folder) : this.log;
  }

  /** Adds to the history what has been done. A log that cannot be written is a warning: the deed stands. */
  record(activities: NewActivity[], log = this.log): void {
    if (activities.length === 0) return;
    try {
      log.add(activities);
      this.events.emit('recorded');
    } catch (error) {
      this.onWarning?.(`This was done, but it is missing from the history. ${toFailure(error).message}`);
    }
  }

  async change<T>(plan: (changes: Changes) => T): Promise<T> {
    try {
      return await this.library.change(plan);
    } finally {
      this.announceChange();
    }
  }

  keyForWriting(): Promise<LibraryKey> {
    return this.library.vault.requireOrCreate(this.newLibraryPassword);
  }

  /** Drops the library key, and ends the workers so that no private key stays in their memory. */
  lock(): void {
    this.library.vault.lock();
    this.pool.stop(new KeyfoldError('cancelled', 'The library was locked before this could finish.'));
    this.events.emit('locked');
    this.events.emit('changed');
  }

  async close(): Promise<void> {
    this.unwatch();
    this.pool.stop();
    await this.library.writeLock.settled();
    await this.log.flush();
    clearTimeout(this.indexTimer);
    this.saveCaches();
  }

  private saveCaches(): void {
    // During a write the catalog is ahead of the disk; its end asks for another save.
    if (this.library.writeLock.isBusy) return;
    this.library.saveIndex();
    saveFirstRows(this.library);
  }

  private saveIndexSoon(): void {
    clearTimeout(this.indexTimer);
    this.indexTimer = setTimeout(() => this.saveCaches(), SAVE_INDEX_AFTER_MS).unref();
  }
}
