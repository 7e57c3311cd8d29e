import { Asn1 } from '../asn1/reader';
import { sha256Hex, toHex } from '../bytes';
import { distinct } from '../distinct';
import { KeyfoldError } from '../errors';
import type { ExportFormat, ExportItem } from '../export-model';
import { storedPublicKey } from '../keys/private-key';
import { toDerPkcs8, toPlainPkcs8 } from '../keys/traditional';
import type { Certificate, PrivateKey } from '../model';
import { keyAttributesOf, withKeyAttributes } from '../pkcs8/attributes';
import { EXPORT_FORMATS } from './formats';

/** What a file will hold, without repeats. */
export interface Contents {
  keys: PrivateKey[];
  certificates: Certificate[];
  publicKeys: Uint8Array[];
  requests: Uint8Array[];
}

type Part = 'key' | 'leaf' | 'chain' | 'spki' | 'request';

interface Capacity {
  parts: Part[];
  noun: keyof typeof NOTHING;
  /** Set if the format holds only one. */
  tooMany?: (label: string, count: number) => string;
}

const NOTHING = {
  anything: (label) =>
    `There is no private key or certificate to write as “${label}”. Choose another format.`,
  key: (label) => `There is no private key to write as “${label}”. Choose another format.`,
  publicKey: (label) => `There is no public key to write as “${label}”. Choose another format.`,
  certificate: (label) => `There is no certificate to write as “${label}”. Choose another format.`,
  request: (label) => `There is no certificate request to write as “${label}”. Choose another format.`,
} satisfies Record<string, (label: string) => string>;

const EVERYTHING: Capacity = { parts: ['key', 'chain'], noun: 'anything' };
const ONE_KEY: Capacity = {
  parts: ['key'],
  noun: 'key',
  tooMany: (label, count) => `“${label}” holds one private key, and there are ${count}.`,
};
const CHAINS: Capacity = { parts: ['chain'], noun: 'certificate' };

const CAPACITIES: Record<ExportFormat, Capacity> = {
  pfx: EVERYTHING,
  pem: EVERYTHING,
  jks: EVERYTHING,
  pkcs8: ONE_KEY,
  'pkcs8-der': ONE_KEY,
  key: ONE_KEY,
  pub: { parts: ['spki'], noun: 'publicKey' },
  cert: { parts: ['leaf'], noun: 'certificate' },
  'cert-der': {
    parts: ['leaf'],
    noun: 'certificate',
    tooMany: (label, count) => `“${label}” holds one certificate, and there are ${count}.`,
  },
  chain: CHAINS,
  p7b: CHAINS,
  csr: {
    parts: ['request'],
    noun: 'request',
    tooMany: (label, count) => `“${label}” holds one certificate request, and there are ${count}.`,
  },
};

/** Equal for one key in any layout. */
export function keyIdentity(key: PrivateKey): string {
  return key.publicKey?.spkiSha256 ?? sha256Hex(toPlainPkcs8(key));
}

/** DER, as RFC 5958 asks of writers, and never its version 2, which OpenSSL 3.0 refuses and which adds nothing. */
export function exportedPkcs8(key: PrivateKey): Uint8Array {
  if (!key.publicKey) return key.pkcs8;
  const info = Asn1.parse(key.pkcs8);
  const isVersion2 = info.at(0).number() > 0 || storedPublicKey(info) !== undefined;
  return isVersion2 ? withKeyAttributes(toPlainPkcs8(key), keyAttributesOf(key.pkcs8)) : toDerPkcs8(key);
}

function spkiOf({ spki, key, certificates }: ExportItem): Uint8Array | undefined {
  return spki ?? certificates[0]?.publicKey.spki ?? key?.publicKey?.spki;
}

function requireMatch({ key, certificates: [leaf] }: ExportItem): void {
  if (key?.publicKey && leaf && key.publicKey.keyId !== leaf.publicKey.keyId) {
    throw new KeyfoldError(
      'invalid',
      `The key does not belong to “${leaf.subject.text}”. Choose its own certificate.`,
    );
  }
}

/** Servers take the first certificate of a file for the key's. */
export function keysFirst(items: ExportItem[]): ExportItem[] {
  return [...items.filter(({ key }) => key), ...items.filter(({ key }) => !key)];
}

function gather(items: ExportItem[], format: ExportFormat): Contents {
  const { parts } = CAPACITIES[format];
  const pick = <T>(part: Part, from: (item: ExportItem) => T[]): T[] =>
    parts.includes(part) ? items.flatMap(from) : [];
  const optional = <T>(value: T | null | undefined): T[] => (value ? [value] : []);
  const certificates = [
    ...pick('leaf', (item) => item.certificates.slice(0, 1)),
    ...pick('chain', (item) => item.certificates),
  ];
  return {
    keys: distinct(
      pick('key', (item) => optional(item.key)),
      keyIdentity,
    ),
    certificates: distinct(certificates, ({ sha256 }) => sha256),
    publicKeys: distinct(
      pick('spki', (item) => optional(spkiOf(item))),
      toHex,
    ),
    requests: distinct(
      pick('request', (item) => optional(item.request)),
      toHex,
    ),
  };
}

function sizeOf(contents: Contents): number {
  return Object.values(contents).flat().length;
}

export function holdsPartOf(item: ExportItem, format: ExportFormat): boolean {
  return sizeOf(gather([item], format)) > 0;
}

/** Throws `invalid` if the format would be empty or cannot hold it all. */
export function contentsOf(items: ExportItem[], format: ExportFormat): Contents {
  items.forEach(requireMatch);
  const contents = gather(keysFirst(items), format);
  const count = sizeOf(contents);
  const { noun, tooMany } = CAPACITIES[format];
  const { label } = EXPORT_FORMATS[format];
  if (count === 0) throw new KeyfoldError('invalid', NOTHING[noun](label), { field: 'format' });
  if (count > 1 && tooMany) {
    const message = `${tooMany(label, count)} Export one at a time, or choose another format.`;
    throw new KeyfoldError('invalid', message, { field: 'format' });
  }
  return contents;
}
