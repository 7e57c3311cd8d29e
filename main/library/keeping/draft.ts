import { sha256Hex, toBase64 } from '../../engine/bytes';
import { refusalsOf } from '../../engine/export/refusals';
import type { Keystore, StoredKey } from '../../engine/model';
import { comparableName } from '../../engine/x509/name';
import { isSelfIssued } from '../../engine/x509/self-issued';
import { meaningfulName, namesOf } from '../catalog/naming';
import { type BundleSummary, summarize } from '../catalog/summary';
import type { Item, KeyDescription, PublicPart, SealedPart } from '../bundle/bundle';

/** Raise this when the engine finds more in files than before: a stored file is then read again when it is imported. */
export const READER_VERSION = 1;

/** An opened file, ready to be sealed. Workers make these, so that the thread that writes has nothing to parse. */
export interface Draft {
  publicPart: PublicPart;
  sealedPart: SealedPart;
  summary: BundleSummary;
}

export interface DraftSource {
  name: string;
  bytes: Uint8Array;
  origin: PublicPart['origin'];
  remember: boolean;
}

export function bundleIdOf(original: Uint8Array): string {
  return sha256Hex(original).slice(0, 32);
}

/** The authorities above the file's identities and end-entity certificates: they are a chain, not entries. */
function chainOnly({ certificates, keys }: Keystore): Set<string> {
  const keyed = new Set(keys.map((key) => key.certificate));
  const leaves = certificates.filter((leaf) => keyed.has(leaf.sha256) || !leaf.isAuthority);
  const issuers = certificates.filter((certificate) => !keyed.has(certificate.sha256));
  const issuerOf = new Map(
    issuers.map(({ subject, issuer }) => [comparableName(subject), comparableName(issuer)]),
  );
  const wanted = new Set(
    leaves.filter((leaf) => !isSelfIssued(leaf)).map((leaf) => comparableName(leaf.issuer)),
  );
  // A Set visits what is added to it during the loop, which walks each chain to its top.
  for (const name of wanted) wanted.add(issuerOf.get(name) ?? name);
  const verified = new Set(keys.flatMap((key) => key.chain));
  const isIssuer = ({
    sha256,
    subject,
    isAuthority,
    extensions,
  }: Keystore['certificates'][number]): boolean =>
    verified.has(sha256) || (wanted.has(comparableName(subject)) && (isAuthority || extensions.length === 0));
  const folded = issuers.filter(isIssuer);
  // Certificates that only issue each other must still appear.
  return new Set(folded.length < certificates.length ? folded.map((certificate) => certificate.sha256) : []);
}

function itemsOf(keystore: Keystore, fileName: string): Item[] {
  const item = (of: Item['of'], position: number, name?: string, aliases: string[] = []): Item => ({
    of,
    position,
    defaultName: name ?? fileName,
    labels: {},
    ...(aliases.length > 0 && { aliases }),
  });
  const hidden = chainOnly(keystore);
  const keyNames = new Map(keystore.keys.map((key) => [key.certificate, meaningfulName(key.friendlyName)]));
  const items = [
    ...keystore.certificates.flatMap((certificate, position): Item[] => {
      const { sha256, aliases, isTrusted, subject, altNames } = certificate;
      if (hidden.has(sha256) && !isTrusted) return [];
      const name =
        aliases.map(meaningfulName).find(Boolean) ?? keyNames.get(sha256) ?? namesOf(subject, altNames)[0];
      return [{ ...item('certificate', position, name, aliases), ...(isTrusted && { trusted: true }) }];
    }),
    ...keystore.keys.map(({ friendlyName, aliases, provider }, position) => ({
      ...item('key', position, meaningfulName(friendlyName), aliases),
      ...(provider && { provider }),
    })),
    ...keystore.requests.map(({ subject, altNames }, position) =>
      item('request', position, namesOf(subject, altNames)[0]),
    ),
    ...keystore.publicKeys.map((_, position) => item('public-key', position)),
  ];
  return items.length > 0 ? items : [item('file', 0)];
}

function describeKey(key: StoredKey, { certificates }: Keystore): KeyDescription {
  const { type, label } = key;
  if (key.publicKey) {
    // A flawed key must not pass for the sound copy that may come later.
    const digest = key.flaw ? sha256Hex(key.pkcs8) : null;
    return { spki: toBase64(key.publicKey.spki), digest, certificate: null, type, label };
  }
  const position = certificates.findIndex((certificate) => certificate.sha256 === key.certificate);
  return {
    spki: null,
    digest: sha256Hex(key.pkcs8),
    certificate: position < 0 ? null : position,
    type,
    label,
  };
}

function describeFile(keystore: Keystore, name: string, size: number): PublicPart['file'] {
  const { format, protection, others } = keystore;
  const warnings = [...keystore.quirks, ...keystore.warnings];
  return { name, format, size, protection, others, refusals: refusalsOf(keystore), warnings };
}

/** The reader has verified these signatures. Doing so again would hold up the window whenever a renewal arrives. */
function withSigners(summary: BundleSummary, { keys }: Keystore): BundleSummary {
  const signers = new Map(keys.map(({ certificate, signer }) => [certificate, signer]));
  for (const { certificate, fingerprint } of summary.items) {
    const signer = signers.get(fingerprint);
    if (certificate && signer) certificate.signedBy = { [signer]: 'verified' };
  }
  return summary;
}

export function draftBundle(keystore: Keystore, { name, bytes, origin, remember }: DraftSource): Draft {
  const publicPart: PublicPart = {
    id: bundleIdOf(bytes),
    origin,
    addedAt: new Date().toISOString(),
    reader: READER_VERSION,
    password: keystore.passwords.length === 0 ? 'none' : remember ? 'remembered' : 'not-remembered',
    file: describeFile(keystore, name, bytes.length),
    contents: {
      certificates: keystore.certificates.map((certificate) => toBase64(certificate.der)),
      keys: keystore.keys.map((key) => describeKey(key, keystore)),
      requests: keystore.requests.map((request) => toBase64(request.der)),
      publicKeys: keystore.publicKeys.map((publicKey) => toBase64(publicKey.spki)),
    },
    items: itemsOf(keystore, name),
  };
  return {
    publicPart,
    sealedPart: { original: bytes, passwords: remember ? keystore.passwords : [] },
    summary: withSigners(summarize(publicPart, keystore.certificates), keystore),
  };
}
