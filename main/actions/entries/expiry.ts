import type { EntryRow } from '../views';

const DAY_MS = 86_400_000;

/** Expired already, or within `days` from now. */
export function expiresWithin({ notAfter }: EntryRow, days: number, now: number): boolean {
  return notAfter !== null && Date.parse(notAfter) <= now + days * DAY_MS;
}

/** Replaced and removed entries need no warning. */
export function isInUse(row: EntryRow): boolean {
  return row.replacedBy === null && row.trashedAt === null;
}
