// Keys in the layout of OpenSSL's -text.
import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { Tag } from '../../../engine/asn1/tags';
import { fromBigInt, toBigInt } from '../../../engine/bytes';
import { digestByOid } from '../../../engine/crypto/digests';
import { KeyfoldError } from '../../../engine/errors';
import { bitLength } from '../../../engine/keys/arithmetic';
import { type Curve, readCurve } from '../../../engine/keys/curves';
import { readDsaParameters } from '../../../engine/keys/dsa';
import { splitSpki } from '../../../engine/keys/public-key';
import { secretOf } from '../../../engine/keys/traditional';
import type { KeyType, PrivateKey, PublicKey } from '../../../engine/model';
import { hexBlock } from './hex';
import { objectText } from './objects';

/** The two fields of a SubjectPublicKeyInfo and, for a private key, the value inside its privateKey field. */
interface KeyParts extends ReturnType<typeof splitSpki> {
  secret: Asn1 | undefined;
}

type Layout = (parts: KeyParts) => string | undefined;

const PRIVATE_FIELDS = [
  'modulus',
  'publicExponent',
  'privateExponent',
  'prime1',
  'prime2',
  'exponent1',
  'exponent2',
  'coefficient',
];
const OTHER_PRIME_FIELDS = ['prime', 'exponent', 'coefficient'];

export const NIST_CURVES: Record<string, string> = {
  prime192v1: 'P-192',
  secp224r1: 'P-224',
  prime256v1: 'P-256',
  secp384r1: 'P-384',
  secp521r1: 'P-521',
  sect163r2: 'B-163',
  ...Object.fromEntries([233, 283, 409, 571].map((bits) => [`sect${bits}r1`, `B-${bits}`])),
  ...Object.fromEntries([163, 233, 283, 409, 571].map((bits) => [`sect${bits}k1`, `K-${bits}`])),
};

/** By half the first byte of a point (SEC 1 2.3.3). */
const POINT_FORMS = ['', 'compressed', 'uncompressed', 'hybrid'];

export function isRsa({ type }: PublicKey | PrivateKey): boolean {
  return type === 'rsa' || type === 'rsa-pss';
}

/** Recipes compare this line between a key and a certificate. For DSA, OpenSSL prints the public value. */
export function modulusLine(key: PublicKey): string {
  if (!isRsa(key) && key.type !== 'dsa') return 'Modulus=No modulus for this public key type\n';
  const numbers = Asn1.parse(splitSpki(key.spki).key);
  return `Modulus=${(isRsa(key) ? numbers.at(0) : numbers).bigint().toString(16).toUpperCase()}\n`;
}

/** The label comes with its colon and whatever spaces OpenSSL puts after it. */
export function numberField(label: string, number: bigint): string {
  if (number === 0n) return `${label} 0\n`;
  if (number < 2n ** 64n) return `${label} ${number} (0x${number.toString(16)})\n`;
  return bytesField(label, Asn1.parse(der.integer(number)).content);
}

function bytesField(label: string, bytes: Uint8Array): string {
  return `${label}\n${hexBlock(bytes)}`;
}

const title = (secret: Asn1 | undefined, size: string): string =>
  `${secret ? 'Private' : 'Public'}-Key: (${size})\n`;

const rsa = ({ key, secret }: KeyParts): string => {
  const numbers = Asn1.parse(key);
  const size = `${bitLength(numbers.at(0).bigint())} bit`;
  const fields = (labels: string[], list: Asn1, first: number, suffix = ''): string =>
    labels.map((label, index) => numberField(`${label}${suffix}:`, list.at(first + index).bigint())).join('');
  if (!secret) return title(secret, size) + fields(['Modulus', 'Exponent'], numbers, 0);
  const others = secret.children[9]?.children ?? [];
  return [
    title(secret, `${size}, ${2 + others.length} primes`),
    fields(PRIVATE_FIELDS, secret, 1),
    ...others.map((other, place) => fields(OTHER_PRIME_FIELDS, other, 0, `${place + 3}`)),
  ].join('');
};

/** RFC 4055 3.1. */
function pssRestrictions(parameters: Asn1 | undefined): string {
  if (!parameters) return 'No PSS parameter restrictions\n';
  const hashName = (algorithm: Asn1 | undefined): string => {
    const label = (algorithm && digestByOid(algorithm.at(0).oid())?.label) ?? 'SHA-1';
    return label === 'SHA-1' ? 'SHA1 (default)' : label.replace('SHA-', 'SHA2-');
  };
  const salt = parameters.explicit(2)?.number() ?? 20;
  return [
    'PSS parameter restrictions:\n',
    `  Hash Algorithm: ${hashName(parameters.explicit(0))}\n`,
    `  Mask Algorithm: MGF1 with ${hashName(parameters.explicit(1)?.at(1))}\n`,
    `  Minimum Salt Length: ${salt}${salt === 20 ? ' (default)' : ''}\n`,
    '  Trailer Field: 0x1 (default)\n',
  ].join('');
}

const dsa: Layout = ({ key, parameters, secret }) => {
  if (!parameters) return undefined;
  const { p, q, g } = readDsaParameters(parameters);
  return [
    title(secret, `${bitLength(p)} bit`),
    secret ? numberField('priv:', secret.bigint()) : '',
    numberField('pub: ', Asn1.parse(key).bigint()),
    numberField('P:   ', p),
    numberField('Q:   ', q),
    numberField('G:   ', g),
  ].join('');
};

/** SEC 1 C.2. */
export function curveText(parameters: Asn1, { name, binary, modulus, a, b, order }: Curve): string {
  if (parameters.tag === Tag.oid) {
    const nist = NIST_CURVES[name ?? ''];
    return `ASN1 OID: ${name}\n${nist ? `NIST CURVE: ${nist}\n` : ''}`;
  }
  const field = parameters.at(1);
  const generator = parameters.at(3).octets();
  const [cofactor, seed] = [parameters.children[5], parameters.at(2).children[2]];
  return [
    `Field Type: ${objectText(field.at(0).oid())}\n`,
    binary ? `Basis Type: ${objectText(field.at(1).at(1).oid())}\n` : '',
    numberField(binary ? 'Polynomial:' : 'Prime:', modulus),
    numberField('A:   ', a),
    numberField('B:   ', b),
    bytesField(`Generator (${POINT_FORMS[(generator[0] ?? 0) >> 1]}):`, generator),
    numberField('Order: ', order),
    cofactor ? numberField('Cofactor: ', cofactor.bigint()) : '',
    seed ? bytesField('Seed:', seed.bits()) : '',
  ].join('');
}

const ec: Layout = ({ key, parameters, secret }) => {
  const curve = readCurve(parameters);
  if (!parameters || !curve) return undefined;
  const bits = bitLength(curve.order);
  return [
    title(secret, `${bits} bit`),
    secret ? bytesField('priv:', fromBigInt(toBigInt(secret.at(1).octets()), Math.ceil(bits / 8))) : '',
    bytesField('pub:', key),
    curveText(parameters, curve),
  ].join('');
};

const rfc8410: Layout = ({ oid, key, secret }) =>
  `${objectText(oid)} ${secret ? `Private-Key:\n${bytesField('priv:', secret.octets())}` : 'Public-Key:\n'}${bytesField('pub:', key)}`;

const LAYOUTS: Partial<Record<KeyType, Layout>> = {
  rsa,
  'rsa-pss': (parts) => rsa(parts) + pssRestrictions(parts.parameters),
  dsa,
  ec,
  ed25519: rfc8410,
  ed448: rfc8410,
  x25519: rfc8410,
  x448: rfc8410,
};

/** Undefined for a key that Keyfold only carries. */
export function publicKeyText({ type, spki }: PublicKey): string | undefined {
  return LAYOUTS[type]?.({ ...splitSpki(spki), secret: undefined });
}

export function keyText({ type, spki, label }: PublicKey, privateKey?: PrivateKey): string {
  const text = LAYOUTS[type]?.({ ...splitSpki(spki), secret: privateKey && secretOf(privateKey) });
  if (text !== undefined) return text;
  throw new KeyfoldError(
    'unsupported',
    `Keyfold cannot print the numbers of this key (${label}). Leave out -text.`,
  );
}
