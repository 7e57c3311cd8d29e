import { horizonAt, isInUse, standingOf } from '../../../common/expiry';
import { t } from '../../../common/language/translate';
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

function expiringSentence(count: number, days: number): string {
  return count === 1
    ? t('1 certificate expires {days, plural, =0 {within 24 hours} one {in # day} other {in # days}}.', {
        days,
      })
    : t(
        '{count, number} certificates expire soon, the first {days, plural, =0 {within 24 hours} one {in # day} other {in # days}}.',
        { count, days },
      );
}

/** Null if there is nothing to say. It names no one, because notifications show on a locked screen. */
export function expirySummary(rows: EntryRow[], warningDays: number, now: number): string | null {
  const due = dueAmong(rows, warningDays, now);
  const daysLeft = ({ notAfter }: EntryRow): number => (Date.parse(notAfter ?? '') - now) / DAY;
  const expiring = due.expiring.map(daysLeft).sort((a, b) => a - b);
  const expired = due.expired.filter((row) => daysLeft(row) >= -RECENT_DAYS).length;

  const [revoked, [first]] = [due.revoked.length, expiring];
  const sentences = [
    revoked > 0 &&
      t(
        '{revoked, plural, one {# certificate is revoked or on hold.} other {# certificates are revoked or on hold.}}',
        { revoked },
      ),
    first !== undefined && expiringSentence(expiring.length, Math.floor(first)),
    expired > 0 &&
      t(
        '{expired, plural, one {# certificate expired in the last week.} other {# certificates expired in the last week.}}',
        { expired },
      ),
  ];
  return sentences.filter(Boolean).join(' ') || null;
}
