// Puts one identity in the system store for a while.

import { type FSWatcher, mkdirSync, utimesSync, watch } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Ending } from '../../../common/activity';
import { KeyfoldError, fromFailure } from '../../engine/errors';
import { type Entry, nameOf } from '../../library/catalog/entries';
import { type NewIdentity, installIdentities, systemStore } from '../../platform/system-store';
import { requireEntry } from '../entries/find';
import { recordFor } from '../history';
import type { Workspace } from '../workspace';
import { type Intent, Intents } from './intents';
import { type EndingOf, OWNER, endUses, overdue, takeOut } from './leaving';
import { installationsOf } from './system';
import type { UseOrder, UseView } from './views';

export const LONGEST_USE_SECONDS = 30 * 86_400;
/** Timers stand still while the computer sleeps, so none is trusted for longer. */
const LOOK_EVERY_MS = 5_000;
const RETRY_AFTER_MS = 30_000;

function requireDuration(seconds: number): void {
  if (seconds >= 1 && seconds <= LONGEST_USE_SECONDS) return;
  throw new KeyfoldError('invalid', 'An identity can be used for a second up to 30 days.', {
    field: 'seconds',
  });
}

/** The uses of this user's store, whichever process began them. */
export class Uses {
  /** What `list` gave when `follow` last reported a change. */
  seen: UseView[] = [];
  private onChange: (() => void) | undefined;
  private watcher: FSWatcher | undefined;
  private timer: NodeJS.Timeout | undefined;
  private nextLook = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly store = systemStore(),
    private readonly intents = new Intents(),
  ) {}

  list(): UseView[] {
    return this.intents
      .all()
      .filter(({ arrived, stuck }) => arrived || stuck)
      .map(({ sha1, entry, name, until, stuck, owner }) => ({
        sha1,
        id: entry,
        name,
        until: new Date(until).toISOString(),
        failure: stuck?.message ?? null,
        isOwn: owner === OWNER,
      }));
  }

  /** Returns when the use ends, or null for an identity that is installed for good, and stays. */
  async start({ id, seconds, keepOthers, sourcePasswords }: UseOrder): Promise<string | null> {
    const { workspace, store, intents } = this;
    requireDuration(seconds);
    await workspace.library.vault.require();
    const entry = requireEntry(workspace.library.catalog, id);
    const [installation] = installationsOf(workspace, [entry], sourcePasswords);
    if (!installation) throw new KeyfoldError('internal', 'The entry gave nothing to install.');
    const { sha1 } = installation;
    const begin = async (): Promise<string | null> => {
      const isListed = (await store.list()).some((identity) => identity.sha1 === sha1);
      const isThere = isListed && !(await store.lacksKey?.(sha1));
      const isForGood = isThere && !intents.all().some((intent) => intent.sha1 === sha1);
      // Opened first, so that a missing password does not cost the client who is in use.
      const identity = isThere ? undefined : await installation.load();
      const endingOf: EndingOf = (other) =>
        other.sha1 === sha1 ? undefined : (overdue(intents, other) ?? (keepOthers ? undefined : 'switched'));
      await takeOut(workspace, endingOf, store, intents);
      if (isForGood) {
        recordFor(workspace, 'use', [entry]);
        return null;
      }
      const intent = this.intentFor(entry, sha1, seconds);
      try {
        if (identity) await this.install(intent, identity);
        return await this.prolong({ ...intent, arrived: true }, Date.now() + seconds * 1000);
      } catch (error) {
        // A failed installation may have left the identity behind all the same.
        await takeOut(workspace, (other) => (other.sha1 === sha1 ? 'stopped' : undefined), store, intents);
        throw error;
      }
    };
    return intents.lock.hold(begin).finally(() => this.notice());
  }

  async extend(sha1: string, seconds: number): Promise<void> {
    requireDuration(seconds);
    await this.intents.lock.hold(async () => {
      const intent = this.intents.all().find((other) => other.sha1 === sha1);
      if (!intent || intent.stuck) throw new KeyfoldError('not-found', 'That identity is no longer in use.');
      await this.prolong(intent, Math.max(intent.until, Date.now()) + seconds * 1000);
    });
    this.notice();
  }

  /** Ends the uses that `picks` names. Resolves to whether they have all left the store. */
  async end(ending: Ending, picks: (use: { sha1: string; isOwn: boolean }) => boolean): Promise<boolean> {
    const endingOf: EndingOf = ({ sha1, owner, stuck }) =>
      picks({ sha1, isOwn: owner === OWNER }) ? (stuck?.ending ?? ending) : undefined;
    try {
      return (await endUses(this.workspace, endingOf, this.store, this.intents)).length === 0;
    } finally {
      this.notice();
    }
  }

  /** From now on, ends each use on time and tries failed removals again. With nothing in use, no timer runs. */
  follow(onChange: () => void): void {
    this.onChange = onChange;
    try {
      mkdirSync(this.intents.folder, { recursive: true, mode: 0o700 });
      this.watcher = watch(this.intents.folder, () => this.notice()).on('error', () => undefined);
    } catch {
      // This process's own uses are followed all the same.
    }
    // What a crash left may be shown before the first look ends it, and that end must count as a change.
    this.notice();
    void this.look(0);
  }

  /** Stops following, and ends no use. */
  async close(): Promise<void> {
    this.onChange = undefined;
    this.watcher?.close();
    clearTimeout(this.timer);
    await this.intents.lock.settled();
  }

  private intentFor(entry: Entry, sha1: string, seconds: number): Intent {
    const since = Date.now();
    return {
      sha1,
      entry: entry.id,
      name: nameOf(entry),
      library: this.workspace.library.folder,
      since,
      until: since + seconds * 1000,
      pid: process.pid,
      owner: OWNER,
      arrived: false,
    };
  }

  private async install(intent: Intent, identity: NewIdentity): Promise<void> {
    await this.intents.write(intent);
    const installation = { sha1: intent.sha1, load: async () => identity };
    const [change] = await installIdentities(this.store, [installation], {
      nonExportable: this.store.canProtectKey,
      isOnlyPreferred: true,
    });
    if (change?.ok === false) throw fromFailure(change.error);
  }

  private async prolong(intent: Intent, time: number): Promise<string> {
    const until = new Date(time).toISOString();
    const { workspace } = this;
    workspace.record(
      [{ action: 'use', entry: intent.entry, name: intent.name, until }],
      workspace.logOf(intent.library),
    );
    await this.intents.write({ ...intent, until: time });
    return until;
  }

  private async look(retryAfter = RETRY_AFTER_MS): Promise<void> {
    const { workspace, store, intents } = this;
    const endingOf: EndingOf = (intent) =>
      intent.stuck && Math.abs(Date.now() - intent.stuck.at) < retryAfter
        ? undefined
        : overdue(intents, intent);
    try {
      for (const { sha1, owner } of intents.all())
        if (owner === OWNER) utimesSync(intents.pathOf(sha1), new Date(), new Date());
    } catch {
      // Another process has just ended it.
    }
    // Trouble with the folder passes or stays. Either way the next look tries again.
    await endUses(workspace, endingOf, store, intents).catch(() => undefined);
    this.notice();
  }

  /** Reports a change, and sets the time of the next look. */
  private notice(): void {
    if (!this.onChange) return;
    let waits = [LOOK_EVERY_MS];
    try {
      const ends = this.intents.all().map(({ until }) => until - Date.now());
      waits = ends.map((wait) => (wait > 0 ? Math.min(wait, LOOK_EVERY_MS) : LOOK_EVERY_MS));
      const before = this.seen;
      this.seen = this.list();
      if (!isDeepStrictEqual(this.seen, before)) this.onChange();
    } catch {
      // As in `look`.
    }
    const next = Date.now() + Math.min(...waits);
    // An earlier look stands, or a stream of changes would put it off for ever.
    if (this.timer && this.nextLook <= next) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (waits.length === 0 || !this.onChange) return;
    this.nextLook = next;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      void this.look();
    }, next - Date.now());
  }
}
