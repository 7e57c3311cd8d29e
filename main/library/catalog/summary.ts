// What the list needs of a bundle. It is derived from the bundle, and cached in the index.

import type { Certificate, PublicKey } from '../../engine/model';
import type { Contents, Item, PublicPart } from '../bundle/bundle';
import { at, certificatesOf, publicKeyFrom, requestAt } from '../bundle/contents';
import { namesOf, shortName } from './naming';

export interface CertificateFacts {
  sha1: string;
  issuer: string;
  issuerName: string;
  serial: string;
  notBefore: string;
  notAfter: string;
  isAuthority: boolean;
  /** Equal for certificates that do the same job. */
  purpose: string;
}

export interface ItemFacts {
  /** The SHA-256 of the certificate, request or public key. */
  fingerprint: string;
  /** Items that share this belong to one key pair. */
  keyId: string;
  keyLabel: string | null;
  /** Tells apart keys of an unknown type or with a flaw. Any other copy of the key goes before these. */
  digest?: string;
  holder?: { subject: string; names: string[]; altNames: string[] };
  certificate?: CertificateFacts;
}

export type ItemSummary = Item & ItemFacts;

export interface BundleSummary {
  id: string;
  addedAt: string;
  password: PublicPart['password'];
  items: ItemSummary[];
  /** The certificates that may complete some entry's chain. */
  issuers: { sha256: string; subject: string }[];
}

function keyFacts({ spkiSha256, keyId, label }: PublicKey): ItemFacts {
  return { fingerprint: spkiSha256, keyId, keyLabel: label };
}

function holderOf({ subject, altNames }: Pick<Certificate, 'subject' | 'altNames'>): ItemFacts['holder'] {
  return {
    subject: subject.text,
    names: namesOf(subject, altNames).slice(0, 2),
    altNames: altNames.map((name) => name.value),
  };
}

function certificateFacts(certificate: Certificate): ItemFacts {
  const { sha1, issuer, serial, notBefore, notAfter, isAuthority } = certificate;
  const purpose = [...certificate.keyUsages, ...certificate.extendedKeyUsages].sort().join();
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
      purpose,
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

export function summarize(bundle: PublicPart, certificates = certificatesOf(bundle.contents)): BundleSummary {
  const listed = new Set(
    bundle.items.filter((item) => item.of === 'certificate').map((item) => item.position),
  );
  return {
    id: bundle.id,
    addedAt: bundle.addedAt,
    password: bundle.password,
    items: bundle.items.map((item) => ({ ...item, ...factsOf(item, bundle, certificates) })),
    issuers: certificates
      .filter(
        ({ isAuthority, extensions }, position) =>
          isAuthority || extensions.length === 0 || !listed.has(position),
      )
      .map(({ sha256, subject }) => ({ sha256, subject: subject.text })),
  };
}
