// Whether each issuer in a chain was entitled to issue what is below it (RFC 5280 6.1.3 and 6.1.4), policies aside.

import type { Certificate, Chain } from '../model';
import { readBasicConstraints } from './extension-values';
import { readExtension, readIsAuthority } from './extensions';
import { nameConstraintFault } from './name-constraints';
import { isSelfIssued } from './self-issued';

export interface IssuerFault {
  issuer: Certificate;
  rule: 'authority' | 'length' | 'names';
  /** The rest of a sentence that begins with the issuer. */
  fault: string;
}

/** 6.1.4 (k) and (n). A root is outside the path, and some old ones declare themselves only by their key usage. */
function authorityFault(
  { isAuthority, extensions, keyUsages }: Certificate,
  isRoot: boolean,
): string | undefined {
  const signsCertificates = keyUsages.includes('keyCertSign');
  const isOldRoot = isRoot && signsCertificates && readIsAuthority(extensions) === undefined;
  /** @fills issuerFault */
  if (!isAuthority && !isOldRoot) return 'is not a certificate authority';
  const hasKeyUsage = extensions.some(({ oid }) => oid === '2.5.29.15');
  /** @fills issuerFault */
  return hasKeyUsage && !signsCertificates ? 'has a key usage that excludes signing certificates' : undefined;
}

/** 6.1.4 (l) and (m). */
function lengthFault({ extensions }: Certificate, authoritiesBelow: number): string | undefined {
  const limit = readExtension(extensions, '2.5.29.19', readBasicConstraints)?.pathLength;
  // A negative limit is reported as a malformed extension.
  if (limit === undefined || limit < 0n || authoritiesBelow <= limit) return undefined;
  /** @fills issuerFault */
  return `has more authorities below it than the ${limit} that it allows`;
}

/** Nearest issuer first. A root is held to its own constraints, as 6.2 allows. */
export function issuerFaults({ links, missingIssuer }: Chain): IssuerFault[] {
  const certificates = links.map(({ certificate }) => certificate);
  return certificates.flatMap((issuer, depth) => {
    if (depth === 0) return [];
    // An authority's change of key counts for neither length nor names.
    const below = certificates.slice(0, depth).filter((other, index) => index === 0 || !isSelfIssued(other));
    const faults = [
      ['authority', authorityFault(issuer, missingIssuer === null && depth === links.length - 1)],
      ['length', lengthFault(issuer, below.length - 1)],
      ['names', nameConstraintFault(issuer, below)],
    ] as const;
    return faults.flatMap(([rule, fault]) => (fault ? [{ issuer, rule, fault }] : []));
  });
}
