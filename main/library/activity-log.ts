// The library's history: lines of JSON that are only ever appended. Each user of each computer has a file of their
// own, because a network drive does not keep two computers' appends apart. On one computer the system does.

import { randomBytes } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Action, Activity } from '../../common/activity';
import { sha256Hex } from '../engine/bytes';
import { flushFolder } from '../files/atomic-file';
import { listFolder, readIfPresent } from '../files/folders';
import { ioError } from '../files/io-error';

const FLUSH_AFTER_MS = 250;

const particular = v.optional(v.string());

/** Loose, so that what a later Keyfold adds survives a backup. */
const Line = v.looseObject({
  id: v.string(),
  at: v.pipe(v.string(), v.isoTimestamp()),
  action: v.string(),
  entry: v.nullable(v.string()),
  name: v.nullable(v.string()),
  user: v.string(),
  format: particular,
  file: particular,
  until: particular,
  host: particular,
  ending: particular,
  secret: particular,
  keychainName: particular,
  subject: particular,
});

export type NewActivity = Omit<Activity, 'id' | 'at' | 'user'> & { action: Action };

export interface History {
  /** Oldest first. */
  activities: Activity[];
  /** Lines that were cut short or edited into nonsense. */
  unreadable: number;
}

export function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return process.env.USER || process.env.USERNAME || `uid ${process.getuid?.()}`;
  }
}

export function toLines(activities: Activity[]): string {
  return activities.map((activity) => `${JSON.stringify(activity)}\n`).join('');
}

/** With `entries`, whole lines that name none of them are passed over: parsing years of history takes a while. */
export function fromLines(files: Uint8Array[], entries?: string[]): History {
  const found = new Map<string, Activity>();
  let unreadable = 0;
  for (const line of files.flatMap((bytes) => new TextDecoder().decode(bytes).split('\n'))) {
    if (line.trim() === '') continue;
    if (entries && line.endsWith('}') && !entries.some((id) => line.includes(id))) continue;
    try {
      const activity = v.parse(Line, JSON.parse(line)) as Activity;
      found.set(activity.id, activity);
    } catch {
      unreadable++;
    }
  }
  const activities = [...found.values()].sort((a, b) => Number(a.at > b.at) - Number(a.at < b.at));
  return { activities, unreadable };
}

export class ActivityLog {
  private readonly folder: string;
  private unflushed: { path: string; timer: NodeJS.Timeout } | undefined;

  constructor(private readonly libraryFolder: string) {
    this.folder = join(libraryFolder, 'activity');
  }

  /** What is added outlives this process at once, and a power cut a moment later. It creates no library. */
  add(activities: NewActivity[]): void {
    if (!existsSync(this.libraryFolder)) return;
    const [at, user, batch] = [new Date().toISOString(), userName(), randomBytes(8).toString('hex')];
    this.append(activities.map((activity, index) => ({ id: `${batch}-${index}`, at, user, ...activity })));
  }

  /** Adds those of another copy's records that this one lacks. */
  merge(arriving: Activity[]): void {
    const known = new Set(this.read().activities.map(({ id }) => id));
    this.append(arriving.filter(({ id }) => !known.has(id)));
  }

  read(entries?: string[]): History {
    const names = listFolder(this.folder).filter((name) => /^[^.].*\.jsonl$/.test(name));
    return fromLines(
      names.flatMap((name) => readIfPresent(join(this.folder, name)) ?? []),
      entries,
    );
  }

  async flush(): Promise<void> {
    if (!this.unflushed) return;
    const { path, timer } = this.unflushed;
    clearTimeout(timer);
    this.unflushed = undefined;
    try {
      const file = await open(path, 'r+');
      await file.sync().finally(() => file.close());
      for (const folder of [this.folder, this.libraryFolder]) await flushFolder(folder);
    } catch {
      // The lines are written, and the system flushes them in its own time.
    }
  }

  private append(activities: Activity[]): void {
    if (activities.length === 0) return;
    const path = join(this.folder, `${sha256Hex(`${userName()}@${hostname()}`).slice(0, 16)}.jsonl`);
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      // The first line break ends a line that a crash cut short, which would otherwise spoil this one too.
      appendFileSync(path, `\n${toLines(activities)}`, { mode: 0o600 });
    } catch (error) {
      throw ioError('write', this.folder, error);
    }
    this.unflushed ??= { path, timer: setTimeout(() => void this.flush(), FLUSH_AFTER_MS).unref() };
  }
}
