import { asBuffer } from '../bytes';
import { type Asn1, malformed } from './reader';
import { Tag } from './tags';

// RFC 5280 asks for seconds and Z; X.680 also allows fractions, offsets and fewer fields, and old authorities used them.
const TIME = /^(\d{4})(\d\d)(\d\d)(\d\d)?(\d\d)?(\d\d)?(?:[.,]\d+)?(?:Z|([+-])(\d\d)(\d\d)?)?$/;
const LATEST = Date.UTC(9999, 11, 31, 23, 59, 59);

/** A UTCTime or GeneralizedTime as ISO 8601 UTC. */
export function readTime(node: Asn1): string {
  const text = asBuffer(node.content).toString('latin1');
  // RFC 5280 4.1.2.5.1
  const century = node.tag !== Tag.utcTime ? '' : text < '50' ? '20' : '19';
  const match = TIME.exec(century + text);
  if (!match) throw malformed('a date makes no sense');
  const field = (index: number): number => Number(match[index] ?? 0);
  const offsetMinutes = (field(8) * 60 + field(9)) * (match[7] === '-' ? -1 : 1);
  const date = new Date(0);
  date.setUTCFullYear(field(1), field(2) - 1, field(3));
  const time = date.setUTCHours(field(4), field(5) - offsetMinutes, field(6));
  return new Date(Math.min(time, LATEST)).toISOString();
}

/** Whether it is a date that exists, to the second and in UTC (RFC 5280 4.1.2.5). `readTime` takes 30 February too. */
export function isStrictTime(node: Asn1): boolean {
  const full = readTime(node).replace(/[-T:]|\.000/g, '');
  const text = asBuffer(node.content).toString('latin1');
  return node.tag === Tag.utcTime
    ? text === full.slice(2)
    : node.tag === Tag.generalizedTime && text === full;
}
