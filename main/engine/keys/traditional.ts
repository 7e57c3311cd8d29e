// Keys re-encoded byte for byte as OpenSSL 3 writes them.

import { readAlgorithm } from '../asn1/algorithm';
import { toDer } from '../asn1/canonical';
import * as der from '../asn1/der';
import { Asn1, unlessMalformed } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { fromBigInt, toBigInt } from '../bytes';
import { KeyfoldError } from '../errors';
import type { KeyType, PrivateKey } from '../model';
import { bitLength } from './arithmetic';
import { readCurve } from './curves';
import { splitSpki } from './public-key';

export interface TraditionalKey {
  /** Its PEM label. */
  label: string;
  der: Uint8Array;
}

/** With the sign bytes and the shortest lengths that some producers get wrong. */
function withMinimalIntegers(node: Asn1): Buffer {
  return node.tag === Tag.integer
    ? der.integer(node.bigint())
    : der.sequenceOf(node.children.map(withMinimalIntegers));
}

/** The value inside the privateKey field. */
export function secretOf({ pkcs8 }: PrivateKey): Asn1 {
  return Asn1.parse(Asn1.parse(pkcs8).at(2).octets());
}

/** RFC 5915 3. Inside PKCS#8 the curve is named outside the key instead. */
function sec1(key: PrivateKey, namesCurve: boolean): Buffer {
  const secret = secretOf(key);
  const { parameters } = readAlgorithm(Asn1.parse(key.pkcs8).at(1));
  const curve = readCurve(parameters);
  const scalar = secret.at(1).octets();
  const stored = secret.explicit(1)?.bits();
  // OpenSSL expands a compressed point in the traditional form, and leaves it alone in PKCS#8.
  const point =
    namesCurve && stored && key.publicKey && !key.flaw ? splitSpki(key.publicKey.spki).key : stored;
  return der.sequence(
    der.integer(1),
    der.octetString(curve ? fromBigInt(toBigInt(scalar), Math.ceil(bitLength(curve.order) / 8)) : scalar),
    namesCurve ? der.explicit(0, parameters && toDer(parameters)) : undefined,
    point && der.explicit(1, der.bitString(point)),
  );
}

function dsa(key: PrivateKey): Buffer | undefined {
  if (!key.publicKey) return undefined;
  const { parameters, key: y } = splitSpki(key.publicKey.spki);
  const [p, q, g] = parameters?.children.map((number) => number.raw) ?? [];
  return der.sequence(der.integer(0), p, q, g, y, withMinimalIntegers(secretOf(key)));
}

const pkcs1 = (key: PrivateKey): Buffer => withMinimalIntegers(secretOf(key));

/** RSA-PSS is left out: as PKCS#1 it would lose its restriction to PSS. */
const TRADITIONAL: Partial<Record<KeyType, { label: string; encode(key: PrivateKey): Buffer | undefined }>> =
  {
    rsa: { label: 'RSA PRIVATE KEY', encode: pkcs1 },
    ec: { label: 'EC PRIVATE KEY', encode: (key) => sec1(key, true) },
    dsa: { label: 'DSA PRIVATE KEY', encode: dsa },
  };

const secretAsDer = (key: PrivateKey): Uint8Array => toDer(secretOf(key));

const PKCS8_SECRETS: Partial<Record<KeyType, (key: PrivateKey) => Uint8Array>> = {
  rsa: pkcs1,
  'rsa-pss': pkcs1,
  ec: (key) => sec1(key, false),
  dsa: (key) => withMinimalIntegers(secretOf(key)),
};

/** PKCS#1, SEC 1 or OpenSSL's own layout for DSA. */
export function toTraditional(key: PrivateKey): TraditionalKey {
  const form = TRADITIONAL[key.type];
  const bytes = form?.encode(key);
  if (!form || !bytes) {
    throw new KeyfoldError('invalid', `This key (${key.label}) has no traditional form. Write it as PKCS#8.`);
  }
  return { label: form.label, der: bytes };
}

/** The privateKey field in DER. If it cannot be re-encoded it stays as it is, so that every key that opens also exports. */
function secretField(key: PrivateKey, encode = PKCS8_SECRETS[key.type] ?? secretAsDer): Uint8Array {
  const field = Asn1.parse(key.pkcs8).at(2);
  if (key.type === 'unknown') return toDer(field);
  return unlessMalformed(() => der.octetString(encode(key))) ?? field.raw;
}

/** Version 1 and no attributes: the same bytes whichever layout the key came in. */
export function toPlainPkcs8(key: PrivateKey): Uint8Array {
  const algorithm = key.publicKey ? Asn1.parse(key.publicKey.spki).at(0) : Asn1.parse(key.pkcs8).at(1);
  return der.sequence(der.integer(0), algorithm.raw, secretField(key));
}

/** The key's own fields and attributes, in DER. One that is DER already keeps its bytes. */
export function toDerPkcs8(key: PrivateKey): Uint8Array {
  const [version, algorithm, , ...rest] = Asn1.parse(key.pkcs8).children.map(toDer);
  // An EC key may name its curve inside too, which the plain form leaves out.
  const secret = key.type === 'ec' ? secretField(key, secretAsDer) : secretField(key);
  return der.sequence(version, algorithm, secret, ...rest);
}
