// What a list or a responder says about one certificate, and the rules that both kinds of source share.

import type { Certificate } from '../model';

export type RevocationStatus = 'good' | 'revoked' | 'on-hold' | 'unknown';

export interface Answer {
  status: RevocationStatus;
  /** Whole sentences. Always set unless the status is `good`. */
  reason: string | null;
  revokedAt: string | null;
  /** The address or the file's name. */
  source: string | null;
  /** The time for which the issuer vouches (thisUpdate). It orders two answers. */
  statedAt: string | null;
}

/** An answer with the certificate's issuers counted in. */
export interface Finding extends Answer {
  /** The status is not the certificate's own, but follows from an issuer's. */
  isOfIssuer: boolean;
}

/** One line of a list, or a responder's "revoked". */
export interface Revocation {
  at: string;
  /** CRLReason of RFC 5280 5.3.1. */
  code: number;
}

export interface Dated {
  thisUpdate: string;
  nextUpdate: string | null;
}

export const CERTIFICATE_HOLD = 6;
export const REMOVE_FROM_CRL = 8;

const REASONS: Record<number, string> = {
  1: 'Revoked for key compromise: the private key may be in other hands.',
  2: 'Revoked for CA compromise: the issuer’s own key may be in other hands.',
  3: 'Revoked because the affiliation changed: the holder’s name or organisation is no longer right.',
  4: 'Revoked as superseded: another certificate was issued in its place.',
  5: 'Revoked for cessation of operation: it is no longer needed.',
  [CERTIFICATE_HOLD]: 'The issuer has put the certificate on hold, and may lift the hold again.',
  9: 'Revoked with the privilege withdrawn: the holder is no longer entitled to it.',
  10: 'Revoked for AA compromise: an attribute authority’s key may be in other hands.',
};

const CLOCK_SKEW_MS = 5 * 60_000;
/** For an answer that does not say how long it holds. */
const UNDATED_LIFETIME_MS = 24 * 3_600_000;

export function unknown(reason: string, source: string | null = null): Answer {
  return { status: 'unknown', reason, revokedAt: null, source, statedAt: null };
}

export function revoked({ at, code }: Revocation, source: string, { thisUpdate }: Dated): Answer {
  const status = code === CERTIFICATE_HOLD ? 'on-hold' : 'revoked';
  const reason = REASONS[code] ?? 'Revoked, with no reason given.';
  return { status, reason, revokedAt: at, source, statedAt: thisUpdate };
}

/** An issuer may forget a certificate once it has expired (RFC 5280 3.3), so silence then proves nothing. */
export function notRevoked(certificate: Certificate, source: string, { thisUpdate }: Dated): Answer {
  if (certificate.notAfter < thisUpdate)
    return unknown('The certificate has expired, and issuers stop reporting on expired ones.', source);
  return { status: 'good', reason: null, revokedAt: null, source, statedAt: thisUpdate };
}

/** A revocation cannot be undone, so even an old answer proves it. A hold can be lifted. */
export function isFinal({ code }: Revocation): boolean {
  return code !== CERTIFICATE_HOLD && code !== REMOVE_FROM_CRL;
}

/** Whether a later check's answer takes the place of an earlier one's. A failure to ask erases no bad news. */
export function supersedes(later: Answer, earlier: Answer): boolean {
  if (later.status === 'revoked') return true;
  if (earlier.status !== 'on-hold') return earlier.status !== 'revoked';
  return later.status !== 'unknown' && (later.statedAt ?? '') >= (earlier.statedAt ?? '');
}

/** Why the answer does not speak for `now`; undefined if it does. */
export function dateFault({ thisUpdate, nextUpdate }: Dated, now: number): string | undefined {
  const from = Date.parse(thisUpdate);
  if (from > now + CLOCK_SKEW_MS) return 'The answer is dated in the future. Check this computer’s clock.';
  const until = nextUpdate === null ? from + UNDATED_LIFETIME_MS : Date.parse(nextUpdate);
  if (until >= now - CLOCK_SKEW_MS) return undefined;
  return `The answer is out of date: it held until ${new Date(until).toISOString().slice(0, 10)}.`;
}

/** For a reply that is not what was asked for. Hotels and company networks answer any address with a sign-in page. */
export function unreadableReply(bytes: Uint8Array): string {
  const head = Buffer.from(bytes.subarray(0, 2048)).toString('latin1');
  return /<(!doctype|html|head|body|meta|script|form)\b/i.test(head)
    ? 'A web page came back in place of an answer. It may be the network’s sign-in page.'
    : 'What came back is damaged, or is no answer about revocation.';
}
