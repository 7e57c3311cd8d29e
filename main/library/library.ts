import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasCode, toFailure } from '../engine/errors';
import { readIfPresent, sweepTemporaryFiles } from '../files/folders';
import { ioError } from '../files/io-error';
import { certificateWith } from './bundle/contents';
import { unsealBundle } from './bundle/sealed-part';
import { BundleStore, bundleFileName } from './bundle/store';
import { Catalog } from './catalog/catalog';
import { type BundleSummary, summarize } from './catalog/summary';
import { Checks, type ChecksFile } from './checks';
import { readCache, writeCache } from './disk/cache-file';
import { WriteLock } from './disk/write-lock';
import { Changes, type OpenedBundle } from './keeping/changes';
import { readKeySlots } from './key/key-slots';
import { type Keychain, Vault } from './key/vault';

type IndexRecord = [stamp: string, summary: BundleSummary];

/** One library folder. Other processes may be using it too, so what is in memory is checked against the disk. */
export class Library {
  readonly store: BundleStore;
  readonly writeLock: WriteLock;
  readonly vault: Vault;
  readonly checks: Checks;
  /** The state of the bundles' folder that the catalog stands for; null until it is first read. */
  knownFolderStamp: string | null = null;
  private readonly known = new Catalog(
    (id, sha256) => certificateWith((this.underWay ?? this.store).read(id).contents, sha256),
    (sha256) => this.checks.resultFor(sha256),
  );
  /** The catalog is ahead of the disk by these. */
  private underWay: Changes | null = null;
  private readonly stamps = new Map<string, string>();
  private readonly problems = new Map<string, string>();
  private indexIsStale = false;
  private ownWriteToken: string | null = null;

  constructor(
    readonly folder: string,
    keychain: Keychain,
  ) {
    this.store = new BundleStore(folder);
    this.checks = new Checks(folder, () => this.known.noteNewResults());
    this.writeLock = new WriteLock(folder);
    this.vault = new Vault(folder, keychain, this.writeLock, () => this.store.libraryId());
  }

  private get loaded(): boolean {
    return this.knownFolderStamp !== null;
  }

  get catalog(): Catalog {
    if (!this.loaded) this.refresh();
    return this.known;
  }

  damagedFiles(): { fileName: string; message: string }[] {
    if (!this.loaded) this.refresh();
    return [...this.problems].map(([id, message]) => ({ fileName: bundleFileName(id), message }));
  }

  /** Catches up with the disk, reading only files that changed. Returns whether any had. */
  refresh(): boolean {
    // Throws if a newer Keyfold owns this library.
    readKeySlots(this.folder);
    const folderStamp = this.store.folderStamp();
    const records = this.loaded ? undefined : readCache<IndexRecord[]>(join(this.folder, 'index'));
    const index = new Map(records?.map((record) => [record[1].id, record]));
    const gone = new Set([...this.stamps.keys(), ...index.keys()]);
    let changed = false;
    for (const id of this.store.ids()) {
      const stamp = this.store.stamp(id);
      if (stamp === null) continue;
      gone.delete(id);
      if (this.stamps.get(id) === stamp) continue;
      const [indexedStamp, indexed] = index.get(id) ?? [];
      if (indexed && indexedStamp === stamp) {
        this.known.put(indexed);
      } else {
        this.reread(id);
        changed = true;
      }
      this.stamps.set(id, stamp);
    }
    for (const id of gone) this.forget(id);
    this.knownFolderStamp = folderStamp;
    this.indexIsStale ||= changed || gone.size > 0;
    return this.checks.refresh() || changed || gone.size > 0;
  }

  /** Reads a bundle and proves that it is as Keyfold stored it. */
  async open(id: string): Promise<OpenedBundle> {
    const key = await this.vault.require();
    const bundle = this.store.read(id);
    return { bundle, ...unsealBundle(key, bundle) };
  }

  /** Runs `plan` on an up-to-date catalog under the write lock, and resolves when its changes are on disk. */
  change<T>(plan: (changes: Changes) => T): Promise<T> {
    readKeySlots(this.folder);
    return this.writeLock.hold(async () => {
      await this.catchUpWithOtherWriters();
      const changes = (this.underWay = new Changes(this.known, this.store));
      try {
        const result = plan(changes);
        this.writeLock.confirm();
        await this.commit(changes);
        return result;
      } catch (error) {
        for (const id of changes.staged.keys()) this.forget(id);
        this.refresh();
        throw error;
      } finally {
        this.underWay = null;
      }
    });
  }

  /** Needs no key. */
  keepChecks(found: ChecksFile): Promise<void> {
    readKeySlots(this.folder);
    return this.writeLock.hold(async () => {
      await this.catchUpWithOtherWriters();
      const held = new Set(this.known.entries().map(({ item }) => item.fingerprint));
      this.writeLock.confirm();
      await this.checks.merge(found, (sha256) => held.has(sha256));
    });
  }

  saveIndex(): void {
    if (!this.indexIsStale && !this.known.issuers.hasLearned) return;
    this.indexIsStale = this.known.issuers.hasLearned = false;
    const records = this.known
      .bundles()
      .map((summary): IndexRecord => [this.stamps.get(summary.id) ?? '', summary]);
    writeCache(join(this.folder, 'index'), records);
  }

  /** Each writer leaves a token. Finding its own saves a long import from checking every file before each write. */
  private async catchUpWithOtherWriters(): Promise<void> {
    const path = join(this.folder, 'last-writer');
    if (this.ownWriteToken !== null && readIfPresent(path)?.toString() === this.ownWriteToken) return;
    this.ownWriteToken = null;
    this.refresh();
    await sweepTemporaryFiles(this.store.folder);
    await sweepTemporaryFiles(this.folder);
    const token = randomUUID();
    try {
      // Written over in place where it exists, so that a full disk does not stop the user from deleting entries.
      writeFileSync(path, token, {
        mode: 0o600,
        flag: readIfPresent(path)?.length === token.length ? 'r+' : 'w',
      });
    } catch (error) {
      throw ioError('write', this.folder, error);
    }
    this.ownWriteToken = token;
  }

  private async commit({ staged }: Changes): Promise<void> {
    if (staged.size === 0) return;
    const written = [...staged.values()].filter((bundle) => bundle !== null);
    const removed = [...staged.keys()].filter((id) => staged.get(id) === null);
    const summaries = written.map(({ id }) => this.known.get(id));
    const wasCurrent = this.knownFolderStamp === this.store.folderStamp();
    // Until the write ends, the catalog is ahead of the disk and must not be taken for it.
    for (const id of staged.keys()) this.stamps.delete(id);
    await this.store.write(written);
    if (removed.length > 0) await this.store.remove(removed);
    for (const id of removed) this.forget(id);
    for (const summary of summaries) {
      if (!summary) continue;
      if (this.known.get(summary.id) !== summary) this.known.put(summary);
      this.stamps.set(summary.id, this.store.stamp(summary.id) ?? '');
      this.problems.delete(summary.id);
    }
    if (wasCurrent) this.knownFolderStamp = this.store.folderStamp();
    this.indexIsStale = true;
  }

  private reread(id: string): void {
    this.forget(id);
    try {
      this.known.put(summarize(this.store.read(id)));
    } catch (error) {
      if (!hasCode(error, 'not-found')) this.problems.set(id, toFailure(error).message);
    }
  }

  private forget(id: string): void {
    this.known.delete(id);
    this.stamps.delete(id);
    this.problems.delete(id);
  }
}
