import { horizonAt, isInUse, standingOf } from '../../../common/expiry';
import { isWithdrawn } from '../../../common/revocation';
import type { Command } from '../../../preload/contract';
import type { EntryRow } from '../../actions/views';

export const DAY = 86_400_000;
/** Entries that expired longer ago than this are not mentioned. */
const RECENT_DAYS = 7;

/** The rows of the views that ask for attention. */
export type Due = Record<'revoked' | 'expiring' | 'expired', EntryRow[]>;

export function dueAmong(rows: EntryRow[], warningDays: number, now: number): Due {
  const horizon = horizonAt(now, warningDays);
  const current = rows.filter(isInUse);
  return {
    revoked: current.filter((row) => isWithdrawn(row.revocation) && standingOf(row, horizon) !== 'expired'),
    expiring: current.filter((row) => standingOf(row, horizon) === 'expiring'),
    expired: current.filter((row) => standingOf(row, horizon) === 'expired'),
  };
}

/** The view that the summary's first sentence is about. */
export function viewFor({ revoked, expiring, expired }: Due): Command {
  if (revoked.length > 0) return 'show-revoked';
  return expiring.length === 0 && expired.length > 0 ? 'show-expired' : 'show-expiring';
}

const certificates = (count: number): string => `${count} certificate${count === 1 ? '' : 's'}`;

function inDays(days: number): string {
  if (days < 1) return 'within 24 hours';
  return days < 2 ? 'in 1 day' : `in ${Math.floor(days)} days`;
}

/** Null if there is nothing to say. It names no one, because notifications show on a locked screen. */
export function expirySummary(rows: EntryRow[], warningDays: number, now: number): string | null {
  const due = dueAmong(rows, warningDays, now);
  const daysLeft = ({ notAfter }: EntryRow): number => (Date.parse(notAfter ?? '') - now) / DAY;
  const expiring = due.expiring.map(daysLeft).sort((a, b) => a - b);
  const expired = due.expired.filter((row) => daysLeft(row) >= -RECENT_DAYS);

  const sentences: string[] = [];
  const withdrawn = due.revoked.length;
  if (withdrawn > 0)
    sentences.push(
      withdrawn === 1
        ? '1 certificate is revoked or on hold.'
        : `${withdrawn} certificates are revoked or on hold.`,
    );
  const [first] = expiring;
  if (first !== undefined) {
    const verb = expiring.length === 1 ? 'expires' : 'expire soon, the first';
    sentences.push(`${certificates(expiring.length)} ${verb} ${inDays(first)}.`);
  }
  if (expired.length > 0) sentences.push(`${certificates(expired.length)} expired in the last week.`);
  return sentences.join(' ') || null;
}
