// What OpenSSL finds wrong with a chain, by its numbers and in the order of its checks.
import { MAY_BE_CRITICAL, defectsOf } from '../../../engine/extensions/defects';
import type { AltName, Certificate } from '../../../engine/model';
import { buildChain } from '../../../engine/x509/chain';
import { readAuthorityKeyId, readSubjectKeyId } from '../../../engine/x509/extensions';
import { issuerFaults } from '../../../engine/x509/issuer-faults';
import { isSameName } from '../../../engine/x509/name';
import { constraintViolation } from '../../../engine/x509/name-constraints';
import { isSelfIssued, looksSelfSigned } from '../../../engine/x509/self-issued';
import { type Verdict, checkSignature } from '../../../engine/x509/signature';
import { type Purpose, authorityKind, keyAllows, serves } from '../x509/purposes';

/** OpenSSL's number and words, and whether its `verify` looks for more faults after this one. */
const ERRORS = {
  unspecified: [1, 'unspecified certificate verification error', false],
  noIssuer: [2, 'unable to get issuer certificate', false],
  signature: [7, 'certificate signature failure', false],
  notYetValid: [9, 'certificate is not yet valid', false],
  expired: [10, 'certificate has expired', true],
  selfSigned: [18, 'self-signed certificate', true],
  untrustedRoot: [19, 'self-signed certificate in certificate chain', false],
  noLocalIssuer: [20, 'unable to get local issuer certificate', false],
  length: [25, 'path length constraint exceeded', true],
  purpose: [26, 'unsuitable certificate purpose', true],
  keyUsage: [32, 'key usage does not include certificate signing', false],
  critical: [34, 'unhandled critical extension', true],
  notPermitted: [47, 'permitted subtree violation', false],
  excluded: [48, 'excluded subtree violation', false],
  notAuthority: [79, 'invalid CA certificate', true],
} as const;

export interface Fault {
  number: number;
  text: string;
  certificate: Certificate;
  depth: number;
}

export interface Terms {
  trusted: Certificate[];
  untrusted: Certificate[];
  /** ISO 8601 UTC; undefined if dates do not count. */
  time: string | undefined;
  purpose: Purpose | undefined;
  /** Whether any trusted certificate ends a chain, root or not. */
  acceptsPartial: boolean;
}

export interface Link {
  certificate: Certificate;
  isTrusted: boolean;
}

/** `text` replaces OpenSSL's words for a fault that it has none for. */
type Finding = [kind: keyof typeof ERRORS, depth: number, text?: string];

const MAX_DEPTH = 100;
const HOST_NAME = /^[\w-]+(\.[\w-]+)+$/;

function claimsIssuer(certificate: Certificate, issuer: Certificate): boolean {
  const [wanted, own] = [readAuthorityKeyId(certificate.extensions), readSubjectKeyId(issuer.extensions)];
  return isSameName(certificate.issuer, issuer.subject) && (!wanted || !own || wanted === own);
}

/** The engine's chain. Where that ends at a false signature, OpenSSL's goes on by name, and reports the signature. */
async function pathOf(leaf: Certificate, candidates: Certificate[]): Promise<Certificate[]> {
  const path: Certificate[] = [];
  for (let next: Certificate | undefined = leaf; next && path.length < MAX_DEPTH;) {
    const { links, missingIssuer } = await buildChain(next, candidates);
    path.push(...links.map(({ certificate }) => certificate));
    const top: Certificate = path.at(-1) ?? leaf;
    const isNew = ({ sha256 }: Certificate): boolean => !path.some((other) => other.sha256 === sha256);
    next =
      missingIssuer === null
        ? undefined
        : candidates.find((issuer) => isNew(issuer) && claimsIssuer(top, issuer));
  }
  return path;
}

/** Trusted issuers are preferred, then those in date; an untrusted root is the last resort. */
export async function chainOf(
  leaf: Certificate,
  { trusted, untrusted, time, acceptsPartial }: Terms,
): Promise<Link[]> {
  const fingerprints = new Set(trusted.map(({ sha256 }) => sha256));
  const linksAmong = async (candidates: Certificate[]): Promise<Link[]> => {
    const links = (await pathOf(leaf, candidates)).map((certificate) => ({
      certificate,
      isTrusted: fingerprints.has(certificate.sha256),
    }));
    const anchor = links.findIndex(({ isTrusted }, depth) => isTrusted && (depth > 0 || acceptsPartial));
    // Above a trusted certificate, only trusted ones count.
    const end = links.findIndex(
      ({ isTrusted }, depth) => anchor >= 0 && depth > anchor && (acceptsPartial || !isTrusted),
    );
    return end < 0 ? links : links.slice(0, end);
  };
  const likely = [...trusted, ...untrusted.filter((certificate) => !looksSelfSigned(certificate))];
  for (const candidates of [likely.filter((certificate) => !dateFault(certificate, time)), likely]) {
    const links = await linksAmong(candidates);
    const signatures = await signaturesOf(links);
    if (!trustFault(links, acceptsPartial) && signatures.every((verdict) => verdict === 'verified'))
      return links;
  }
  return linksAmong([...trusted, ...untrusted]);
}

function signaturesOf(links: Link[]): Promise<Verdict[]> {
  return Promise.all(
    links.flatMap(({ certificate }, depth) => {
      const issuer = links[depth + 1]?.certificate;
      return issuer ? [checkSignature(certificate.der, issuer.publicKey)] : [];
    }),
  );
}

function trustFault(links: Link[], acceptsPartial: boolean): Finding | undefined {
  const depth = links.length - 1;
  const isRoot = links.slice(depth).some(({ certificate }) => looksSelfSigned(certificate));
  const isTrusted = links[depth]?.isTrusted;
  if (isTrusted && (isRoot || acceptsPartial)) return undefined;
  if (isRoot) return [depth === 0 ? 'selfSigned' : 'untrustedRoot', depth];
  return [isTrusted && depth > 0 ? 'noIssuer' : 'noLocalIssuer', depth];
}

function dateFault(
  { notBefore, notAfter }: Certificate,
  time: string | undefined,
): 'notYetValid' | 'expired' | false {
  return time !== undefined && (time < notBefore ? 'notYetValid' : time >= notAfter && 'expired');
}

function* extensionFaults(path: Certificate[], purpose: Purpose | undefined): Generator<Finding> {
  const links = path.map((certificate) => ({ certificate, signature: 'verified' as const }));
  const unfit = issuerFaults({ links, missingIssuer: null });
  for (const [depth, certificate] of path.entries()) {
    const [defect] = defectsOf(certificate);
    if (certificate.extensions.some(({ oid, critical }) => critical && !MAY_BE_CRITICAL.includes(oid)))
      yield ['critical', depth];
    else if (defect) yield ['unspecified', depth, `the certificate ${defect}`];
    const kind = authorityKind(certificate);
    if (depth > 0 && (kind === 0 || (kind !== 1 && depth < path.length - 1))) yield ['notAuthority', depth];
    if (purpose && !serves(certificate, purpose, depth > 0)) yield ['purpose', depth];
    if (unfit.some(({ issuer, rule }) => issuer === certificate && rule === 'length'))
      yield ['length', depth];
  }
}

/** From the root down. Nobody checks a root's signature on itself. */
function* signatureFaults(
  path: Certificate[],
  verdicts: Verdict[],
  time: string | undefined,
): Generator<Finding> {
  for (const [depth, certificate] of [...path.entries()].reverse()) {
    const issuer = path[depth + 1];
    if (issuer && !keyAllows(issuer, 'keyCertSign')) yield ['keyUsage', depth + 1];
    if (verdicts[depth] === 'failed') yield ['signature', depth];
    if (verdicts[depth] === 'unchecked') yield ['signature', depth, 'Keyfold cannot check this signature'];
    const fault = dateFault(certificate, time);
    if (fault) yield [fault, depth];
  }
}

/** A leaf without a host among its alternative names is held to the constraints by its common name. */
function hostsInSubject({ subject, altNames }: Certificate): AltName[] {
  if (altNames.some(({ type }) => type === 'dns')) return [];
  return subject.attributes
    .filter(({ type, value }) => type === 'CN' && HOST_NAME.test(value))
    .map(({ value }) => ({ type: 'dns', value }));
}

function* nameFaults(path: Certificate[]): Generator<Finding> {
  for (const [depth, certificate] of [...path.entries()].reverse()) {
    if (depth > 0 && isSelfIssued(certificate)) continue;
    for (const authority of path.slice(depth + 1).reverse()) {
      const violation = constraintViolation(
        authority,
        [certificate],
        depth === 0 ? hostsInSubject(certificate) : [],
      );
      if (violation)
        yield violation.name === undefined
          ? ['unspecified', depth]
          : [violation.isExcluded ? 'excluded' : 'notPermitted', depth];
    }
  }
}

export async function faultsOf(links: Link[], { time, purpose, acceptsPartial }: Terms): Promise<Fault[]> {
  const path = links.map(({ certificate }) => certificate);
  const distrust = trustFault(links, acceptsPartial);
  const findings = [
    ...(distrust ? [distrust] : []),
    ...extensionFaults(path, purpose),
    ...signatureFaults(path, await signaturesOf(links), time),
    ...nameFaults(path),
  ];
  const last = findings.findIndex(([kind]) => !ERRORS[kind][2]);
  return findings
    .slice(0, last < 0 ? undefined : last + 1)
    .flatMap(([kind, depth, text = ERRORS[kind][1]]) => {
      const certificate = path[depth];
      return certificate ? [{ number: ERRORS[kind][0], text, certificate, depth }] : [];
    });
}
