// What the list needs of a bundle. It is derived from the bundle, and cached in the index.

import type { Certificate, KeyType, PublicKey } from '../../engine/model';
import { allowsClientAuthentication } from '../../engine/x509/client-use';
import { readAuthorityKeyId, readSubjectKeyId } from '../../engine/x509/extensions';
import { comparableName } from '../../engine/x509/name';
import { looksSelfSigned } from '../../engine/x509/self-issued';
import type { Verdict } from '../../engine/x509/signature';
import type { Contents, Item, PublicPart } from '../bundle/bundle';
import { at, certificatesOf, publicKeyFrom, requestAt } from '../bundle/contents';
import { type HolderFacts, holderOf } from './holder';
import { familyOf, namesServed } from './likeness';
import { isSayable, keptName, shortName } from './naming';

export interface CertificateFacts {
  sha1: string;
  issuer: string;
  issuerName: string;
  serial: string;
  notBefore: string;
  notAfter: string;
  isAuthority: boolean;
  family: string;
  /** Its key usages and extended key usages, sorted. */
  purposes: string[];
  authenticatesClient: boolean;
  keyType: KeyType;
  serves: string[];
  authorityKeyId: string | null;
  /** By the key id of each issuer that has been tried. Filled in on import, or when it is first needed. */
  signedBy?: Record<string, Verdict>;
}

export interface IssuerFacts {
  sha256: string;
  subject: string;
  issuer: string;
  keyId: string;
  subjectKeyId: string | null;
}

export interface ItemFacts {
  /** The SHA-256 of the certificate, request or public key. */
  fingerprint: string;
  /** Items that share this belong to one key pair. */
  keyId: string;
  keyLabel: string | null;
  /** Tells apart keys of an unknown type or with a flaw. Any other copy of the key goes before these. */
  digest?: string;
  holder?: HolderFacts;
  certificate?: CertificateFacts;
}

export interface ItemSummary extends Item, ItemFacts {
  /** Stands for `defaultName` where a person would not say that. */
  betterName?: string;
}

export interface BundleSummary {
  id: string;
  addedAt: string;
  order: number;
  password: PublicPart['password'];
  /** Null for a file that Keyfold made. */
  fileName: string | null;
  size: number;
  reader: number;
  /** The file has something that no item stands for, such as a secret key or a key that could not be read. */
  holdsMore: boolean;
  items: ItemSummary[];
  /** The certificates that may complete some entry's chain. */
  issuers: IssuerFacts[];
  /** The names of the issuers at which the file's own chains stop. */
  lacks: string[];
}

/** Format 1 has no order, so there the time decides. */
export function byArrival(a: BundleSummary, b: BundleSummary): number {
  if (a.id === b.id) return 0;
  return a.order - b.order || (a.addedAt + a.id < b.addedAt + b.id ? -1 : 1);
}

function keyFacts({ spkiSha256, keyId, label }: PublicKey): ItemFacts {
  return { fingerprint: spkiSha256, keyId, keyLabel: label };
}

function certificateFacts(certificate: Certificate): ItemFacts {
  const { sha1, issuer, serial, notBefore, notAfter, isAuthority } = certificate;
  return {
    ...keyFacts(certificate.publicKey),
    fingerprint: certificate.sha256,
    holder: holderOf(certificate),
    certificate: {
      sha1,
      issuer: issuer.text,
      issuerName: shortName(issuer),
      serial,
      notBefore,
      notAfter,
      isAuthority,
      family: familyOf(certificate),
      purposes: [...new Set([...certificate.keyUsages, ...certificate.extendedKeyUsages])].sort(),
      authenticatesClient: allowsClientAuthentication(certificate),
      keyType: certificate.publicKey.type,
      serves: namesServed(certificate),
      authorityKeyId: readAuthorityKeyId(certificate.extensions) ?? null,
    },
  };
}

function privateKeyFacts(key: Contents['keys'][number], certificates: Certificate[]): ItemFacts {
  const digest = key.digest ?? undefined;
  if (key.spki !== null) return { ...keyFacts(publicKeyFrom(key.spki)), digest };
  const fingerprint = digest ?? '';
  const keyId = key.certificate === null ? fingerprint : at(certificates, key.certificate).publicKey.keyId;
  return { fingerprint, keyId, keyLabel: key.label, digest };
}

function factsOf(
  { of, position }: Item,
  { id, contents }: PublicPart,
  certificates: Certificate[],
): ItemFacts {
  switch (of) {
    case 'certificate':
      return certificateFacts(at(certificates, position));
    case 'key':
      return privateKeyFacts(at(contents.keys, position), certificates);
    case 'request': {
      const request = requestAt(contents, position);
      return { ...keyFacts(request.publicKey), fingerprint: request.sha256, holder: holderOf(request) };
    }
    case 'public-key':
      return keyFacts(publicKeyFrom(at(contents.publicKeys, position)));
    case 'file':
      return { fingerprint: id, keyId: id, keyLabel: null };
  }
}

const NAMELESS: Record<Item['of'], string> = {
  certificate: 'Unnamed certificate',
  key: 'Unnamed key',
  request: 'Unnamed request',
  'public-key': 'Unnamed public key',
  file: 'Unnamed file',
};

function named(item: ItemSummary, fileName: string): ItemSummary {
  const { defaultName, holder, of } = item;
  const name =
    keptName(defaultName, holder?.commonName) ??
    holder?.names[0] ??
    (isSayable(fileName) ? fileName : NAMELESS[of]);
  return name === defaultName ? item : { ...item, betterName: name };
}

function issuerFacts({ sha256, subject, issuer, publicKey, extensions }: Certificate): IssuerFacts {
  const subjectKeyId = readSubjectKeyId(extensions) ?? null;
  return { sha256, subject: subject.text, issuer: issuer.text, keyId: publicKey.keyId, subjectKeyId };
}

/** Where key identifiers do not settle it, an issuer counts as lacking. */
function issuersLacking(certificates: Certificate[]): string[] {
  const present = new Set(
    certificates.map(
      ({ subject, extensions }) => `${comparableName(subject)} ${readSubjectKeyId(extensions)}`,
    ),
  );
  const open = certificates.filter(
    (certificate) =>
      !present.has(
        `${comparableName(certificate.issuer)} ${readAuthorityKeyId(certificate.extensions) ?? ''}`,
      ) && !looksSelfSigned(certificate),
  );
  return [...new Set(open.map(({ issuer }) => issuer.text))];
}

export function summarize(bundle: PublicPart, certificates = certificatesOf(bundle.contents)): BundleSummary {
  const { file, contents } = bundle;
  const items = [...bundle.items, ...(bundle.deletedItems ?? [])];
  const listed = new Set(items.filter((item) => item.of === 'certificate').map((item) => item.position));
  return {
    id: bundle.id,
    addedAt: bundle.addedAt,
    order: bundle.order ?? 0,
    password: bundle.password,
    fileName: bundle.origin === 'imported' ? file.name : null,
    size: file.size,
    reader: bundle.reader ?? 0,
    holdsMore: file.others.length > 0 || (contents.keys.length === 0 && file.warnings.length > 0),
    items: bundle.items.map((item) => named({ ...item, ...factsOf(item, bundle, certificates) }, file.name)),
    issuers: certificates
      .filter(
        ({ isAuthority, extensions }, position) =>
          isAuthority || extensions.length === 0 || !listed.has(position),
      )
      .map(issuerFacts),
    lacks: issuersLacking(certificates),
  };
}
