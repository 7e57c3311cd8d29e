import { randomBytes, randomInt } from 'node:crypto';
import { existsSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sha256Hex } from '../../engine/bytes';
import { KeyfoldError } from '../../engine/errors';
import { isPassingFault, removeFile, unlinkIfPresent } from '../../files/atomic-file';
import { ensureFolder, listFolder } from '../../files/folders';
import { ioError } from '../../files/io-error';
import { isRunning } from '../../files/processes';

const HEARTBEAT_MS = 2_000;
/** A ticket without a heartbeat for this long is dead. Needed only for a reused process id or another machine. */
const SILENT_FOR_MS = 30_000;
const GIVE_UP_AFTER_MS = 150_000;
const TICKET_NAME = /^([0-9a-f]{8})-(\d+)-[0-9a-f]{16}$/;

const thisMachine = (): string => sha256Hex(hostname()).slice(0, 8);

function isLiveRival(folder: string, name: string): boolean {
  const [, machine, pid] = TICKET_NAME.exec(name) ?? [];
  if (!pid) return false;
  const path = join(folder, name);
  try {
    const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (touched === undefined) return false;
    const dead = machine === thisMachine() && !isRunning(Number(pid));
    if (!dead && Math.abs(Date.now() - touched) < SILENT_FOR_MS) return true;
    unlinkIfPresent(path);
    return false;
  } catch (error) {
    // Windows denies access to a ticket that is being deleted. It counts until the next look.
    if (process.platform === 'win32' && isPassingFault(error)) return true;
    throw error;
  }
}

/** Shows that the ticket's holder is alive. False if another writer has cleared the ticket. */
function touch(ticket: string): boolean {
  try {
    utimesSync(ticket, new Date(), new Date());
    return true;
  } catch {
    return existsSync(ticket);
  }
}

/**
 * Each contender leaves a ticket and then looks for others; whoever sees none holds the lock. Tickets have unique
 * names, so clearing a dead process's ticket can never remove a live one, as breaking a single lock file can.
 */
async function acquire(folder: string): Promise<string> {
  await ensureFolder(folder);
  const deadline = Date.now() + GIVE_UP_AFTER_MS;
  while (Date.now() < deadline) {
    const name = `${thisMachine()}-${process.pid}-${randomBytes(8).toString('hex')}`;
    const ticket = join(folder, name);
    try {
      writeFileSync(ticket, '', { flag: 'wx', mode: 0o600 });
      if (!listFolder(folder).some((other) => other !== name && isLiveRival(folder, other))) return ticket;
    } catch (error) {
      await removeFile(ticket).catch(() => undefined);
      throw ioError('write', dirname(folder), error);
    }
    await removeFile(ticket);
    await sleep(randomInt(3, 40));
  }
  throw new KeyfoldError(
    'io',
    'Another Keyfold has been writing to the library for minutes. Close it and try again.',
  );
}

/** One writer at a time, within this process and between processes. Not re-entrant. */
export class WriteLock {
  private queue: Promise<unknown> = Promise.resolve();
  private holders = 0;
  private ticket: string | undefined;

  constructor(private readonly libraryFolder: string) {}

  get isBusy(): boolean {
    return this.holders > 0;
  }

  hold<T>(work: () => Promise<T>): Promise<T> {
    this.holders++;
    const turn = this.queue.then(() => this.holdNow(work)).finally(() => this.holders--);
    this.queue = turn.catch(() => undefined);
    return turn;
  }

  /**
   * For a holder to call before it writes. One that was suspended, as by a closed lid, may have been taken for dead,
   * and what it read before is then out of date.
   */
  confirm(): void {
    if (this.ticket !== undefined && touch(this.ticket)) return;
    throw new KeyfoldError(
      'io',
      'Another Keyfold wrote to the library while this one was paused, so this change was not made. Try again.',
    );
  }

  /** Resolves when every write asked for so far has ended. */
  async settled(): Promise<void> {
    await this.queue;
  }

  private async holdNow<T>(work: () => Promise<T>): Promise<T> {
    const ticket = await acquire(join(this.libraryFolder, 'locks'));
    this.ticket = ticket;
    const heartbeat = setInterval(() => touch(ticket), HEARTBEAT_MS);
    try {
      return await work();
    } finally {
      clearInterval(heartbeat);
      this.ticket = undefined;
      // The write succeeded, so this is no error. The ticket gets no more heartbeats, and another writer will clear it.
      await removeFile(ticket).catch(() => undefined);
    }
  }
}
