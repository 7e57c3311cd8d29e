import { type Failure, type Result, hasCode, toFailure } from '../../engine/errors';
import {
  LOST_CLIENT_AUTHENTICATION,
  renewalsWithoutClientAuthentication,
} from '../../library/catalog/lost-use';
import type { Admission, Wishes } from '../../library/keeping/admit';
import type { Draft } from '../../library/keeping/draft';
import { speltAsKnown } from '../../library/keeping/edit';
import type { InputFile } from '../input-file';
import type { FilePreview, ImportItem, ImportProgress, ImportReport } from '../views';
import { MAX_GROUP, spread } from '../workers/spread';
import type { Workspace } from '../workspace';
import { Candidates } from './candidates';
import { previewFile } from './preview';
import { NONE_REMEMBERED, type Remembered, rememberedFor } from './remembered';
import { type Slot, emptiedZips, fail, isPending, isStored, newSlot } from './slots';
import { type Source, collectSources, unpack, unpackIfZip } from './sources';
import { predecessorFinder, storedIdFinder, takeIn } from './store';
import type { ListSummary } from './views';
import { keepWaiting, releaseOpened, waitingSources } from './waiting';

/** Opened files wait for the disk in memory; past this many, opening waits for the disk instead. */
const MAX_UNWRITTEN = 256;
/** About how many passwords one task tries, so that the progress moves and a cancelled run ends soon. */
const TRIALS_PER_TASK = 400;

export interface ImportOptions {
  /** They join those given to this batch before. */
  passwords?: string[];
  remember: boolean;
  tryRemembered?: boolean;
  tags?: string[];
  onProgress?: (progress: ImportProgress) => void;
}

/** Files on their way in. Each run tries those that are still waiting or need a password. */
export class ImportBatch {
  private readonly slots: Slot[];
  private readonly candidates: Candidates;
  private cancelled = false;
  private interrupt: (() => void) | undefined;

  private constructor(
    private readonly workspace: Workspace,
    sources: Source[],
    /** The files come from "Needs a password", whose copies may be the only ones. */
    private readonly isOfWaiting = false,
  ) {
    this.slots = sources.map(newSlot);
    this.candidates = new Candidates(workspace.pool);
  }

  /** Files, folders and ZIPs. */
  static async fromPaths(workspace: Workspace, paths: string[]): Promise<ImportBatch> {
    return new ImportBatch(workspace, await collectSources(workspace.pool, paths));
  }

  static fromBytes(workspace: Workspace, name: string, bytes: Uint8Array): ImportBatch {
    return new ImportBatch(workspace, [{ name, location: name, input: { bytes }, incidental: false }]);
  }

  /** The files under "Needs a password", or some of them. */
  static async fromWaiting(workspace: Workspace, ids?: string[]): Promise<ImportBatch> {
    const sources: Source[] = [];
    for (const source of await waitingSources(workspace, ids))
      sources.push(...(await unpackIfZip(workspace.pool, source)));
    return new ImportBatch(workspace, sources, true);
  }

  report(): ImportReport {
    const items = this.slots.filter((slot) => !slot.hidden).map((slot) => ({ ...slot.item }));
    const unrelated = this.slots.filter((slot) => slot.hidden === 'unrelated').length;
    return { items, unrelated, cancelled: this.cancelled };
  }

  /** A path, so not for the window. */
  locationOf({ index, name }: ImportItem): string {
    return this.slots[index]?.source.location ?? name;
  }

  /** Reads a workbook or a CSV file of passwords for the next run. */
  addPasswordList(path: string): Promise<ListSummary> {
    return this.candidates.addList(path, this.sources());
  }

  /** Keeps the files that need a password in the library, sealed. Returns how many there are. */
  async keepWaiting(): Promise<number> {
    const closed = this.slots.filter(({ hidden, item }) => !hidden && item.state === 'needs-password');
    const changed = closed.filter(({ keptAs, item }) => !keptAs || keptAs.list !== item.list);
    await keepWaiting(
      this.workspace,
      changed.map(({ source, item }) => ({ source, list: item.list })),
    );
    for (const slot of changed) slot.keptAs = { list: slot.item.list };
    // A password will not help a file that turned out to be damaged, but a last copy stays until it is removed.
    const isGivenUp = ({ item }: Slot): boolean => item.state === 'failed' && !this.isOfWaiting;
    const zips = emptiedZips(
      this.slots,
      (slot) => isStored(slot) || isGivenUp(slot) || closed.includes(slot),
    );
    const failed = this.slots.filter((slot) => slot.keptAs && isGivenUp(slot));
    await releaseOpened(
      this.workspace,
      [...zips, ...failed].map(({ source }) => source),
    );
    return closed.length;
  }

  /** Ends the current run soon. What is stored by then stays, and the rest goes on waiting. */
  cancel(): void {
    this.cancelled = true;
    this.interrupt?.();
  }

  /** Opens the files to show them, and stores nothing. */
  async preview(password?: string): Promise<FilePreview[]> {
    this.candidates.addTyped(password === undefined ? [] : [password]);
    await this.openZips([]);
    return Promise.all(
      this.sources().map((source) => previewFile(this.workspace, source, this.candidates.givenFor(source))),
    );
  }

  /** Throws only for trouble with the library itself, such as `locked`; running again then goes on from there. */
  async run({
    passwords = [],
    remember,
    tryRemembered,
    tags: typedTags = [],
    onProgress,
  }: ImportOptions): Promise<ImportReport> {
    this.candidates.addTyped(passwords);
    this.cancelled = false;
    const interrupted = new Promise<undefined>((resolve) => (this.interrupt = () => resolve(undefined)));
    const remembered = tryRemembered ? await rememberedFor(this.workspace, this.sources()) : NONE_REMEMBERED;
    await this.openZips(remembered.all, interrupted);
    const pending = this.slots.filter((slot) => isPending(slot) && !slot.source.zip);
    const progress = { done: 0, total: pending.length };
    const advance = (count: number): void => onProgress?.({ ...progress, done: (progress.done += count) });

    const tags = typedTags.length > 0 ? speltAsKnown(this.workspace.library.catalog, typedTags) : [];
    const wishesFor = ({ source }: Slot): Wishes => ({
      tags,
      remember,
      // That the library remembers a password does not show that the user knows it.
      given: [
        ...this.candidates.givenFor(source),
        ...this.candidates.guesses,
        ...(remember ? remembered.all : []),
      ],
    });
    const toOpen = await this.recognise(pending, wishesFor, advance);

    const unwritten: [Slot, Draft][] = [];
    let writing: Promise<void> | undefined;
    const writeAll = async (): Promise<void> => {
      while (unwritten.length > 0) advance(await this.store(unwritten.splice(0), wishesFor));
      writing = undefined;
    };
    const guesses = remembered.all.length + this.candidates.guesses.length;
    const groups = spread(
      this.workspace.pool,
      toOpen,
      (slots) => this.open(slots, remembered, remember),
      Math.min(MAX_GROUP, Math.floor(TRIALS_PER_TASK / guesses)),
    );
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
    await releaseOpened(
      this.workspace,
      emptiedZips(this.slots, isStored).map(({ source }) => source),
    );
    return this.report();
  }

  private sources(): Source[] {
    return this.slots.filter((slot) => !slot.hidden).map(({ source }) => source);
  }

  /** The lists' guesses are slow to try, so a file gets them again only if a part of it has opened. */
  private guessesFor({ guessed, item }: Slot): string[] {
    return guessed === this.candidates.guesses && !item.error?.part ? [] : this.candidates.guesses;
  }

  /** Tries the passwords on the encrypted ZIPs. Their files join the batch, and may be such ZIPs again. */
  private async openZips(remembered: string[], interrupted?: Promise<undefined>): Promise<void> {
    const { candidates, slots } = this;
    for (const slot of slots) {
      const { source } = slot;
      if (!source.zip || !isPending(slot)) continue;
      const tried = [
        ...candidates.givenFor(source),
        ...candidates.likelyFor(source),
        ...this.guessesFor(slot),
        ...remembered,
      ];
      const unpacking = unpack(this.workspace.pool, source, tried);
      const unpacked = await (interrupted ? Promise.race([interrupted, unpacking]) : unpacking);
      if (!unpacked) return;
      const members = unpacked.sources.filter(({ location }) => location !== source.location);
      for (const member of members) {
        const added = newSlot(member, slots.length);
        slots.push(added);
        slot.members.push(added);
      }
      const rest = unpacked.sources.find(({ location }) => location === source.location);
      if (rest) {
        slot.source = rest;
        this.fail(slot, rest.zip?.closed.refusal ?? (rest.input as { error: Failure }).error);
      } else slot.hidden = 'unpacked';
      if (members.length > 0) await candidates.addUnpacked(members, unpacked.passwords, this.sources());
    }
  }

  private async open(
    slots: Slot[],
    remembered: Remembered,
    remember: boolean,
  ): Promise<[Slot, Result<Draft>][]> {
    const jobs = slots.map(({ source, stored }) => ({
      name: source.name.slice(source.name.lastIndexOf('/') + 1),
      input: source.input as InputFile,
      passwords: [...new Set([...(stored?.passwords ?? []), ...this.candidates.givenFor(source)])],
      likely: [...this.candidates.likelyFor(source), ...(remembered.likely.get(source.location) ?? [])],
    }));
    const listed = slots.map((slot) => this.guessesFor(slot)).find(({ length }) => length > 0) ?? [];
    const guesses = this.candidates.inLikeliestOrder([...listed, ...remembered.all]);
    const results = await this.workspace.pool
      .run('draftFiles', jobs, remember, guesses)
      .catch((error: unknown) => {
        if (!hasCode(error, 'internal')) throw error;
        return jobs.map((): Result<Draft> => ({ ok: false, error: toFailure(error) }));
      });
    for (const result of results)
      if (result.ok) this.candidates.noteOpenedBy(result.value.sealedPart.passwords);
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
    slot.item = { ...slot.item, ...admission, error: null, list: null };
    return slot;
  }

  private noteRenewals(): void {
    const imported = this.slots.filter(({ item }) => item.state === 'imported');
    if (imported.length === 0) return;
    const predecessorsOf = predecessorFinder(this.workspace);
    const unfit = renewalsWithoutClientAuthentication(this.workspace.library.catalog);
    for (const slot of imported) {
      const { entryIds, warnings } = slot.item;
      const lost = entryIds.some((id) => unfit.has(id)) ? [LOST_CLIENT_AUTHENTICATION] : [];
      slot.item = {
        ...slot.item,
        ...predecessorsOf(entryIds),
        warnings: [...new Set([...warnings, ...lost])],
      };
    }
  }

  private fail(slot: Slot, error: Failure): void {
    slot.guessed = this.candidates.guesses;
    fail(slot, error, this.candidates.resultFor(slot.source));
  }
}
