import { isInUse } from '../../../common/expiry';
import { isWithdrawn } from '../../../common/revocation';
import type { EntryRow } from '../../actions/views';

export const DAY = 86_400_000;
/** Entries that expired longer ago than this are not mentioned. */
const RECENT_DAYS = 7;

const certificates = (count: number): string => `${count} certificate${count === 1 ? '' : 's'}`;

function inDays(days: number): string {
  if (days < 1) return 'within 24 hours';
  return days < 2 ? 'in 1 day' : `in ${Math.floor(days)} days`;
}

/** Those that are revoked or on hold, and that their dates would not give away. */
export function countWithdrawn(rows: EntryRow[], now: number): number {
  return rows.filter(
    (row) => isInUse(row) && isWithdrawn(row.revocation) && Date.parse(row.notAfter ?? '') > now,
  ).length;
}

/** Null if there is nothing to say. It names no one, because notifications show on a locked screen. */
export function expirySummary(rows: EntryRow[], warningDays: number, now: number): string | null {
  const daysLeft = rows
    .filter(isInUse)
    .flatMap(({ notAfter }) => (notAfter ? [(Date.parse(notAfter) - now) / DAY] : []))
    .sort((a, b) => a - b);
  const expiring = daysLeft.filter((days) => days >= 0 && days <= warningDays);
  const expired = daysLeft.filter((days) => days < 0 && days >= -RECENT_DAYS);

  const sentences: string[] = [];
  const withdrawn = countWithdrawn(rows, now);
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
