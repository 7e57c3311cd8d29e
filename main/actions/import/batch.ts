import { type Failure, type Result, hasCode, needsPassword, toFailure } from '../../engine/errors';
import type { Admission, Wishes } from '../../library/keeping/admit';
import type { Draft } from '../../library/keeping/draft';
import { rememberedPasswords } from '../entries/remembered-passwords';
import { type InputFile, readLimited } from '../input-file';
import type { FilePreview, ImportItem, ImportProgress, ImportReport } from '../views';
import { spread } from '../workers/spread';
import type { Workspace } from '../workspace';
import { previewFile } from './preview';
import { type Source, collectSources, isUnrelated } from './sources';
import { predecessorFinder, storedIdFinder, takeIn } from './store';

/** Opened files wait for the disk in memory; past this many, opening waits for the disk instead. */
const MAX_UNWRITTEN = 256;

export interface ImportOptions {
  /** They join those given to this batch before. */
  passwords?: string[];
  remember: boolean;
  tryRemembered?: boolean;
  tags?: string[];
  onProgress?: (progress: ImportProgress) => void;
}

interface Slot {
  source: Source;
  item: ImportItem;
  unrelated: boolean;
  listedPasswords: string[];
  /** Set if the library has the file's bytes, and it has to be opened all the same. */
  stored?: { id: string; passwords: string[] };
}

/** Files on their way in. Each run tries those that are still waiting or need a password. */
export class ImportBatch {
  private readonly slots: Slot[];
  private passwords: string[] = [];
  private cancelled = false;
  private interrupt: (() => void) | undefined;

  private constructor(
    private readonly workspace: Workspace,
    sources: Source[],
  ) {
    this.slots = sources.map((source, index) => ({
      source,
      item: {
        index,
        name: source.name,
        state: 'waiting',
        entryIds: [],
        replaces: [],
        mayReplace: [],
        warnings: [],
        error: null,
      },
      unrelated: false,
      listedPasswords: [],
    }));
    for (const slot of this.slots) if ('error' in slot.source.input) this.fail(slot, slot.source.input.error);
  }

  /** Files, folders and ZIPs. */
  static async fromPaths(workspace: Workspace, paths: string[]): Promise<ImportBatch> {
    return new ImportBatch(workspace, await collectSources(paths));
  }

  static fromBytes(workspace: Workspace, name: string, bytes: Uint8Array): ImportBatch {
    return new ImportBatch(workspace, [{ name, location: name, input: { bytes }, incidental: false }]);
  }

  report(): ImportReport {
    const items = this.slots.filter((slot) => !slot.unrelated).map((slot) => ({ ...slot.item }));
    return { items, unrelated: this.slots.length - items.length, cancelled: this.cancelled };
  }

  /** A path, so not for the window. */
  locationOf({ index, name }: ImportItem): string {
    return this.slots[index]?.source.location ?? name;
  }

  /** Reads a CSV of file names and passwords for the next run. */
  async addPasswordList(path: string): Promise<{ rows: number; matched: number }> {
    const { readPasswordList } = await import('./password-list');
    const list = readPasswordList(
      readLimited(path),
      this.slots.map((slot) => slot.source.location),
    );
    for (const [index, passwords] of list.passwords) this.slots[index]?.listedPasswords.unshift(...passwords);
    return { rows: list.rows, matched: list.passwords.size };
  }

  /** Ends the current run soon. What is stored by then stays, and the rest goes on waiting. */
  cancel(): void {
    this.cancelled = true;
    this.interrupt?.();
  }

  /** Opens the files to show them, and stores nothing. */
  async preview(password?: string): Promise<FilePreview[]> {
    this.addPasswords(password === undefined ? [] : [password]);
    const slots = this.slots.filter((slot) => !slot.unrelated);
    return Promise.all(
      slots.map(({ source, listedPasswords }) =>
        previewFile(this.workspace, source, [...listedPasswords, ...this.passwords]),
      ),
    );
  }

  /** Throws only for trouble with the library itself, such as `locked`; running again then goes on from there. */
  async run({
    passwords = [],
    remember,
    tryRemembered,
    tags = [],
    onProgress,
  }: ImportOptions): Promise<ImportReport> {
    this.addPasswords(passwords);
    this.cancelled = false;
    const interrupted = new Promise<undefined>((resolve) => (this.interrupt = () => resolve(undefined)));
    const shared = [...this.passwords, ...(tryRemembered ? await rememberedPasswords(this.workspace) : [])];
    const pending = this.slots.filter(
      ({ item }) => item.state === 'waiting' || item.state === 'needs-password',
    );
    const progress = { done: 0, total: pending.length };
    const advance = (count: number): void => onProgress?.({ ...progress, done: (progress.done += count) });

    const wishesFor = ({ listedPasswords }: Slot): Wishes => ({
      tags,
      remember,
      // That the library remembers a password does not show that the user knows it.
      given: [...listedPasswords, ...(remember ? shared : this.passwords)],
    });
    const toOpen = await this.recognise(pending, wishesFor, advance);

    const unwritten: [Slot, Draft][] = [];
    let writing: Promise<void> | undefined;
    const writeAll = async (): Promise<void> => {
      while (unwritten.length > 0) advance(await this.store(unwritten.splice(0), wishesFor));
      writing = undefined;
    };
    const groups = spread(this.workspace.pool, toOpen, (slots) => this.open(slots, shared, remember));
    try {
      for (let next; (next = await Promise.race([interrupted, groups.next()])) && !next.done;) {
        for (const [slot, result] of next.value) {
          if (result.ok) unwritten.push([slot, result.value]);
          else this.fail(slot, result.error);
        }
        advance(next.value.filter(([, result]) => !result.ok).length);
        if (unwritten.length > 0) void (writing ??= writeAll()).catch(() => this.interrupt?.());
        if (unwritten.length >= MAX_UNWRITTEN) await writing;
      }
    } finally {
      void groups.return(undefined);
      await writing;
    }
    // A stored file that was opened only to remember its password is here whether or not that worked.
    const unopened = toOpen.filter(({ stored, item }) => stored && item.state === 'needs-password');
    await this.recognise(unopened, (slot) => ({ ...wishesFor(slot), given: [] }));
    this.noteRenewals();
    return this.report();
  }

  private addPasswords(passwords: string[]): void {
    this.passwords = [...new Set([...passwords, ...this.passwords])];
  }

  private async open(slots: Slot[], shared: string[], remember: boolean): Promise<[Slot, Result<Draft>][]> {
    const jobs = slots.map(({ source, listedPasswords, stored }) => ({
      name: source.name.slice(source.name.lastIndexOf('/') + 1),
      input: source.input as InputFile,
      passwords: [...new Set([...(stored?.passwords ?? []), ...listedPasswords, ...shared])],
    }));
    const results = await this.workspace.pool.run('draftFiles', jobs, remember).catch((error: unknown) => {
      if (!hasCode(error, 'internal')) throw error;
      return jobs.map((): Result<Draft> => ({ ok: false, error: toFailure(error) }));
    });
    return results.map((result, index) => [slots[index] as Slot, result]);
  }

  /** Settles the files whose bytes the library has, with no password and no derivation. Returns the others. */
  private async recognise(
    slots: Slot[],
    wishesFor: (slot: Slot) => Wishes,
    advance?: (count: number) => void,
  ): Promise<Slot[]> {
    if (slots.length === 0) return [];
    const findId = storedIdFinder(this.workspace);
    const settled = new Set<Slot>();
    for (let start = 0; start < slots.length && !this.cancelled; start += MAX_UNWRITTEN) {
      const known = slots.slice(start, start + MAX_UNWRITTEN).flatMap((slot) => {
        const id = findId(slot.source.input as InputFile);
        return id ? [{ slot, id }] : [];
      });
      if (known.length === 0) continue;
      const outcomes = await takeIn(this.workspace, (intake) =>
        known.map(({ slot, id }) => ({ slot, id, outcome: intake.recognise(id, wishesFor(slot)) })),
      );
      const before = settled.size;
      for (const { slot, id, outcome } of outcomes) {
        if (Array.isArray(outcome)) slot.stored = { id, passwords: outcome };
        else settled.add(this.settle(slot, outcome));
      }
      if (settled.size > before) advance?.(settled.size - before);
    }
    return this.cancelled ? [] : slots.filter((slot) => !settled.has(slot));
  }

  private async store(opened: [Slot, Draft][], wishesFor: (slot: Slot) => Wishes): Promise<number> {
    const admitted = await takeIn(this.workspace, (intake) =>
      opened.map(([slot, draft]) => [slot, intake.admit(draft, wishesFor(slot))] as const),
    );
    for (const [slot, admission] of admitted) this.settle(slot, admission);
    return opened.length;
  }

  private settle(slot: Slot, admission: Admission): Slot {
    slot.item = { ...slot.item, ...admission, error: null };
    return slot;
  }

  private noteRenewals(): void {
    const imported = this.slots.filter(({ item }) => item.state === 'imported');
    if (imported.length === 0) return;
    const predecessorsOf = predecessorFinder(this.workspace);
    for (const slot of imported) slot.item = { ...slot.item, ...predecessorsOf(slot.item.entryIds) };
  }

  private fail(slot: Slot, error: Failure): void {
    slot.item = { ...slot.item, state: needsPassword(error) ? 'needs-password' : 'failed', error };
    slot.unrelated = isUnrelated(slot.source, error);
  }
}
