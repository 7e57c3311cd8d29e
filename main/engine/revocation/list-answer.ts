// What revocation lists say about one certificate: RFC 5280 6.3, for lists that the certificate's own issuer signed.

import type { Certificate } from '../model';
import { comparableName } from '../x509/name';
import { type Answer, CERTIFICATE_HOLD, dateFault, isFinal, notRevoked, revoked, unknown } from './answer';
import type { RevocationList } from './read-list';
import { ALL_REASONS, type Sources, directoryName } from './sources';

/** A certificate, the one whose key is proven to have signed it, and the sources that it names. */
export interface Question {
  certificate: Certificate;
  issuer: Certificate;
  sources: Sources;
}

function trustFault(list: RevocationList, { issuer }: Question): string | undefined {
  const signature = list.signatures.get(issuer.publicKey.keyId);
  if (signature === 'unchecked') return 'Keyfold cannot check the kind of signature that is on the list.';
  if (signature !== 'verified')
    return 'The list has the wrong signer: the certificate’s issuer did not sign it.';
  if (issuer.extensions.some(({ oid }) => oid === '2.5.29.15') && !issuer.keyUsages.includes('cRLSign'))
    return 'The list has the wrong signer: the issuer’s key is not allowed to sign lists.';
  if (list.scope?.isIndirect) return 'The list speaks for several issuers, which Keyfold does not support.';
  if (list.hasUnknownCriticalExtension)
    return 'The list has a critical extension that Keyfold does not know, so it cannot be relied on.';
  return undefined;
}

/** 6.3.3 (b) and (d): the reasons for which the list would name this certificate. Another partition's list has none. */
function reasonsCovered({ scope }: RevocationList, { certificate, sources }: Question): number {
  if (!scope) return ALL_REASONS;
  if (scope.only !== null && scope.only !== (certificate.isAuthority ? 'authorities' : 'users')) return 0;
  const issuerAsPoint = { names: [directoryName(certificate.issuer)], reasons: ALL_REASONS };
  return [...sources.points.filter(({ isIndirect }) => !isIndirect), issuerAsPoint]
    .filter(({ names }) => scope.names.length === 0 || names.some((name) => scope.names.includes(name)))
    .reduce((covered, { reasons }) => covered | (reasons & scope.reasons), 0);
}

function newestFirst(a: RevocationList, b: RevocationList): number {
  const byDate = Date.parse(b.thisUpdate) - Date.parse(a.thisUpdate);
  return byDate || Number((b.number ?? 0n) - (a.number ?? 0n));
}

/** What one complete list says, with the newest delta of its scope (5.2.4). */
function answerOf(
  list: RevocationList,
  delta: RevocationList | undefined,
  { certificate, sources }: Question,
  now: number,
): Answer {
  const stale = dateFault(list, now);
  if (stale) return unknown(stale, list.source);
  const isNewer = delta !== undefined && (delta.number ?? 0n) >= (list.number ?? 0n);
  let deltaFault: string | undefined;
  if (isNewer || list.deltas !== null || sources.deltas.length > 0) {
    if (!delta)
      deltaFault = 'The issuer puts recent revocations in a second list (a delta), which is missing.';
    else if (list.number === null || (delta.base ?? 0n) > list.number)
      deltaFault = 'The list is out of date: the issuer’s latest changes are for a newer one.';
    else deltaFault = dateFault(delta, now);
  }
  const latest = isNewer && !deltaFault ? delta : list;
  const line = latest.revocations.get(certificate.serial) ?? list.revocations.get(certificate.serial);
  if (line?.code === CERTIFICATE_HOLD) return revoked(line, list.source, latest);
  return deltaFault ? unknown(deltaFault, list.source) : notRevoked(certificate, list.source, latest);
}

/** Undefined if none of the lists bears the issuer's name. */
export function answerFromLists(
  question: Question,
  lists: RevocationList[],
  now: number,
): Answer | undefined {
  const { certificate } = question;
  const name = comparableName(certificate.issuer);
  const named = lists.filter(({ issuer }) => issuer === name).sort(newestFirst);
  const trusted = named.filter((list) => !trustFault(list, question));
  for (const list of trusted) {
    const line = list.revocations.get(certificate.serial);
    if (line && isFinal(line)) return revoked(line, list.source, list);
  }

  const relevant = trusted.filter((list) => reasonsCovered(list, question) !== 0);
  const scopeOf = ({ scope }: RevocationList): string => JSON.stringify(scope);
  let covered = 0;
  let good: Answer | undefined;
  let doubt: Answer | undefined;
  for (const list of relevant.filter(({ base }) => base === null)) {
    const reasons = reasonsCovered(list, question);
    // A newer list has spoken for these reasons, so a hold in this one has been lifted.
    if ((reasons & ~covered) === 0) continue;
    const delta = relevant.find((other) => other.base !== null && scopeOf(other) === scopeOf(list));
    const answer = answerOf(list, delta, question, now);
    if (answer.status === 'on-hold') return answer;
    if (answer.status === 'unknown') {
      doubt ??= answer;
      // An older list that is still in date must not overrule what this one says.
      if (list.revocations.has(certificate.serial)) break;
    } else {
      good ??= answer;
      covered |= reasons;
    }
  }
  if (covered === ALL_REASONS) return good;
  if (doubt) return doubt;
  if (good)
    return unknown('The lists cover only some of the reasons for revoking a certificate.', good.source);
  const [first] = [...relevant, ...trusted, ...named];
  if (!first) return undefined;
  const outOfScope =
    relevant.length > 0
      ? 'The list holds only recent changes (a delta), and the complete list is missing.'
      : 'The list covers other certificates of this issuer, not this one.';
  return unknown(trustFault(first, question) ?? outOfScope, first.source);
}
