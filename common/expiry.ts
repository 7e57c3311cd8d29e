import type { EntryRow } from './entry-row';

export const DAY_MS = 86_400_000;

export type Standing = 'no-certificate' | 'replaced' | 'expired' | 'expiring' | 'not-yet-valid' | 'valid';

/** ISO 8601 UTC, which compares as text: few rows' dates have to be parsed. */
export interface Horizon {
  now: string;
  warnUntil: string;
}

export function horizonAt(now: number, warningDays: number): Horizon {
  return {
    now: new Date(now).toISOString(),
    warnUntil: new Date(now + warningDays * DAY_MS).toISOString(),
  };
}

/** The warning period is at most this share of a lifetime, or a 47-day certificate would be due for most of its life. */
const MOST_WARNED = 1 / 3;

function isNearItsEnd(notBefore: string, notAfter: string, { now }: Horizon): boolean {
  // With no start there is no lifetime to shorten the warning by.
  if (!notBefore) return true;
  const end = Date.parse(notAfter);
  return end - Date.parse(now) <= (end - Date.parse(notBefore)) * MOST_WARNED;
}

export function standingOfPeriod(notBefore: string, notAfter: string, horizon: Horizon): Standing {
  if (notAfter < horizon.now) return 'expired';
  if (notAfter <= horizon.warnUntil && isNearItsEnd(notBefore, notAfter, horizon)) return 'expiring';
  return notBefore > horizon.now ? 'not-yet-valid' : 'valid';
}

export function standingOf({ notBefore, notAfter, replacedBy }: EntryRow, horizon: Horizon): Standing {
  if (notBefore === null || notAfter === null) return 'no-certificate';
  return replacedBy ? 'replaced' : standingOfPeriod(notBefore, notAfter, horizon);
}

export interface Month {
  start: string;
  end: string;
}

/** This month and the next eleven, in local time. */
export function monthsFrom(now: number): Month[] {
  const today = new Date(now);
  const first = (offset: number): string =>
    new Date(today.getFullYear(), today.getMonth() + offset).toISOString();
  return Array.from({ length: 12 }, (_, index) => ({ start: first(index), end: first(index + 1) }));
}

/** Whether the entry is still in use and will run out in that month. */
export function expiresIn({ notAfter, replacedBy }: EntryRow, month: Month, horizon: Horizon): boolean {
  return (
    notAfter !== null &&
    notAfter < month.end &&
    notAfter >= month.start &&
    notAfter >= horizon.now &&
    !replacedBy
  );
}

/** Expired already, or within `days` from now. */
export function expiresWithin({ notAfter }: EntryRow, days: number, now: number): boolean {
  return notAfter !== null && Date.parse(notAfter) <= now + days * DAY_MS;
}

/** Replaced and removed entries need no warning. */
export function isInUse(row: EntryRow): boolean {
  return row.replacedBy === null && row.trashedAt === null;
}
