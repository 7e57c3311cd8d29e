import { readAlgorithm } from '../asn1/algorithm';
import { toDer } from '../asn1/canonical';
import * as der from '../asn1/der';
import { Asn1, malformed } from '../asn1/reader';
import { CONSTRUCTED, Tag, constructedContextTag, contextTag } from '../asn1/tags';
import type { KeyType, PrivateKey, PublicKey } from '../model';
import { KeyOid, keyAlgorithm } from './algorithms';
import { type Derivation, HALVES_DIFFER, type KeyParts } from './derivation';
import { deriveDsa } from './dsa';
import { deriveEc } from './ec';
import { parsePublicKey } from './public-key';
import { deriveRfc8410 } from './rfc8410';
import { RSA_ALGORITHM, deriveRsa } from './rsa';

export type KeyLayout = 'pkcs8' | 'pkcs1' | 'sec1' | 'dsa';

const DERIVERS: Record<Exclude<KeyType, 'unknown'>, (parts: KeyParts) => Derivation | Promise<Derivation>> = {
  rsa: deriveRsa,
  'rsa-pss': deriveRsa,
  dsa: deriveDsa,
  ec: deriveEc,
  ed25519: deriveRfc8410,
  ed448: deriveRfc8410,
  x25519: deriveRfc8410,
  x448: deriveRfc8410,
};

/** Told by its ASN.1 structure, since PEM labels are often wrong. Undefined for anything but a clear private key. */
export function keyLayout(root: Asn1): KeyLayout | undefined {
  const fields = root.sequence();
  const [version, second, third] = fields;
  if (version?.tag !== Tag.integer || version.number() > 1) return undefined;
  if (second?.tag === Tag.sequence) return third && second.children[0]?.tag === Tag.oid ? 'pkcs8' : undefined;
  if (second?.tag === Tag.octetString) return 'sec1';
  if (!fields.slice(0, 9).every((field) => field.tag === Tag.integer)) return undefined;
  return fields.length >= 9 ? 'pkcs1' : fields.length === 6 ? 'dsa' : undefined;
}

function privateKeyInfo(algorithm: Uint8Array, key: Uint8Array): Buffer {
  return der.sequence(der.integer(0), algorithm, der.octetString(key));
}

/** Each traditional layout as a PrivateKeyInfo that the derivers accept and, where need be, repair. */
const WRAPPERS: Record<Exclude<KeyLayout, 'pkcs8'>, (key: Asn1) => Buffer> = {
  pkcs1: (key) => privateKeyInfo(RSA_ALGORITHM, key.raw),
  sec1: (key) => privateKeyInfo(der.sequence(der.oid(KeyOid.ec)), key.raw),
  dsa: (key) => {
    const [, p, q, g, y, x] = key.children.map((number) => number.raw);
    return privateKeyInfo(der.sequence(der.oid(KeyOid.dsa), der.sequence(p, q, g)), der.sequence(y, x));
  },
};

/** RFC 5958 tags it implicitly. Some producers follow a draft of RFC 8410 and tag it explicitly, which reads as one chunk. */
export function storedPublicKey(info: Asn1): Uint8Array | undefined {
  return info.children.find(({ tag }) => (tag & ~CONSTRUCTED) === contextTag(1))?.bits(contextTag(1));
}

function hasIndefiniteLength(node: Asn1): boolean {
  return node.raw[1] === 0x80;
}

/** Reads a clear private key in any layout. */
export async function parsePrivateKey(bytes: Uint8Array): Promise<PrivateKey> {
  const root = Asn1.parse(bytes);
  const layout = keyLayout(root);
  if (!layout) throw malformed('a private key has a layout that no standard describes');
  const info = layout === 'pkcs8' ? root : Asn1.parse(WRAPPERS[layout](root));
  const identifier = readAlgorithm(info.at(1));
  const { type, label } = keyAlgorithm(identifier.oid);
  if (type === 'unknown') return { pkcs8: info.raw, type, label, publicKey: null };

  // OpenSSL 1.0's -nooct left out the OCTET STRING around the key.
  const field = info.at(2);
  const isBare = field.tag === Tag.sequence || field.tag === Tag.integer;
  const key = isBare ? field : Asn1.parse(field.octets());
  const parts = { ...identifier, algorithm: info.at(1).raw, key };
  const { algorithm, bits, repairedKey, flaw } = await DERIVERS[type](parts);

  const isWellFormed = !repairedKey && field.tag === Tag.octetString && !hasIndefiniteLength(info);
  const attributes = info.children.find(({ tag }) => tag === constructedContextTag(0))?.raw;
  const pkcs8 = isWellFormed
    ? info.raw
    : der.sequence(der.integer(0), algorithm, der.octetString(repairedKey ?? key.raw), attributes);
  const toPublicKey = (point: Uint8Array): PublicKey =>
    parsePublicKey(der.sequence(toDer(Asn1.parse(algorithm)), der.bitString(point)));
  const publicKey = bits ? toPublicKey(bits) : null;
  const stored = storedPublicKey(info);
  const differs = publicKey && stored && toPublicKey(stored).keyId !== publicKey.keyId;
  return { pkcs8, type, label: publicKey?.label ?? label, publicKey, flaw: differs ? HALVES_DIFFER : flaw };
}
