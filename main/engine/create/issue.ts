// Signing for others: who may, until when, and the certificate itself.

import { DAY_MS } from '../../../common/expiry';
import { KeyfoldError } from '../errors';
import { usageWords } from '../extensions/usages';
import type { Certificate, Chain, Extension, PrivateKey, PublicKey } from '../model';
import { readExtension } from '../x509/extensions';
import { issuerFaults } from '../x509/issuer-faults';
import { isSelfIssued } from '../x509/self-issued';
import { signCertificate } from './build';
import { authorityKeyIdentifier, subjectKeyIdentifier } from './extensions';
import { requireValidDays } from './form';
import { createSigner } from './sign';

export interface Authority {
  /** Starts with the authority's own certificate. */
  chain: Chain;
  key: PrivateKey;
}

export interface Holder {
  /** An encoded Name. */
  subject: Uint8Array;
  publicKey: PublicKey;
  /** The key identifiers are added, unless they are here. */
  extensions: Extension[];
}

function commonNameOf({ subject }: Certificate): string {
  return subject.attributes.findLast(({ type }) => type === 'CN')?.value ?? subject.text;
}

/** A certificate stops working when any issuer above it ends. */
export function lastMomentOf({ links }: Chain): string {
  return new Date(
    Math.min(...links.map(({ certificate }) => Date.parse(certificate.notAfter))),
  ).toISOString();
}

/** Why the first of the chain cannot sign at this time; null if it can. */
export function timeProblemOf({ links }: Chain, now: Date): string | null {
  for (const { certificate } of links) {
    const name = commonNameOf(certificate);
    if (Date.parse(certificate.notAfter) <= now.getTime())
      return `The authority “${name}” has expired. Renew it first.`;
    if (Date.parse(certificate.notBefore) > now.getTime()) return `The authority “${name}” is not valid yet.`;
  }
  return null;
}

/** Why programs would refuse this certificate under these issuers; undefined if they would not. */
function refusalOf(made: Certificate, chain: Chain): string | undefined {
  const link = { certificate: made, signature: 'verified' } as const;
  // A path length counts only against an authority that has signed something, so a new one stands in for that too.
  const links = [link, ...(made.isAuthority ? [link] : []), ...chain.links];
  const found = issuerFaults({ ...chain, links }).find(({ issuer }) => issuer !== made);
  if (found) {
    const name = commonNameOf(found.issuer);
    if (found.rule === 'length') return `The authority “${name}” does not allow another authority below it.`;
    if (found.rule === 'authority') return `“${name}” may not sign certificates.`;
    const issuerFault = found.fault;
    return `The authority “${name}” ${issuerFault}.`;
  }
  // RFC 5280 has no such rule, but OpenSSL, Windows and browsers hold a certificate to its issuers' purposes.
  for (const { certificate } of chain.links) {
    const allowed = certificate.extendedKeyUsages;
    const beyond = made.extendedKeyUsages.find((usage) => !allowed.includes(usage));
    if (!beyond || allowed.length === 0 || allowed.includes('anyExtendedKeyUsage')) continue;
    const label = usageWords(beyond);
    return `The authority “${commonNameOf(certificate)}” may not sign for the purpose “${label}”.`;
  }
  // Without key identifiers, and in old programs even with them, it would pass for a self-signed certificate.
  if (isSelfIssued(made)) return 'A certificate needs another name than its authority has.';
  return undefined;
}

/** It lasts `days`, or until the authority ends if that is sooner. */
export async function issueCertificate(
  holder: Holder,
  days: number,
  { chain, key }: Authority,
  now: Date,
): Promise<Certificate> {
  requireValidDays(days);
  const issuer = chain.links[0]?.certificate;
  if (!issuer || issuer.publicKey.keyId !== key.publicKey?.keyId)
    throw new KeyfoldError('invalid', 'The private key is not the authority’s.');
  const problem = timeProblemOf(chain, now);
  if (problem) throw new KeyfoldError('invalid', problem);

  const issuerId = readExtension(issuer.extensions, '2.5.29.14', (value) => value.octets());
  const identifiers = [
    subjectKeyIdentifier(holder.publicKey),
    authorityKeyIdentifier(issuer.publicKey, issuerId),
  ].filter(({ oid }) => !holder.extensions.some((extension) => extension.oid === oid));
  const made = await signCertificate(
    {
      ...holder,
      issuer: issuer.subject.der,
      notBefore: now,
      notAfter: new Date(Math.min(now.getTime() + days * DAY_MS, Date.parse(lastMomentOf(chain)))),
      extensions: [...identifiers, ...holder.extensions],
    },
    createSigner(key),
  );
  const refusal = refusalOf(made, chain);
  if (refusal) throw new KeyfoldError('invalid', refusal);
  return made;
}
