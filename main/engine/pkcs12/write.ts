// RFC 7292, laid out as OpenSSL lays it out: one safe of certificates, then one of keys.

import * as der from '../asn1/der';
import { Asn1 } from '../asn1/reader';
import { contextTag } from '../asn1/tags';
import { toHex } from '../bytes';
import type { Bag } from '../model';
import { type EncryptOptions, encrypt } from '../pbe/encrypt';
import { createMac } from '../pbe/mac';
import { ContentType } from '../pkcs7/content-types';
import { keyAttributesOf, withKeyAttributes } from '../pkcs8/attributes';
import { writePkcs8 } from '../pkcs8/write';
import { BagOid, FRIENDLY_NAME, LOCAL_KEY_ID, X509_CERTIFICATE } from './bags';
import { PFX_VERSION } from './pfx';

const KEY_USAGE = '2.5.29.15';

/** The one bit by which Windows tells AT_KEYEXCHANGE from AT_SIGNATURE. */
const KEY_USAGE_BITS = {
  exchange: der.bitString(Uint8Array.of(0x10), 4),
  signature: der.bitString(Uint8Array.of(0x80), 7),
};

/** A PrivateKeyInfo or a certificate, and what its bag says about it. */
export interface Bagged {
  der: Uint8Array;
  bag: Bag;
}

export interface PfxSettings {
  password: string;
  /** The password unless given. */
  macPassword?: string;
  /** A cipher name, a `PBE-…` name or `NONE`. */
  keyPbe: string;
  certificatePbe: string;
  /** A hash name or `NONE`. */
  mac: string;
  iterations: number;
  macIterations: number;
  /** 8 bytes unless given. */
  saltLength?: number;
  keyUsage?: keyof typeof KEY_USAGE_BITS;
}

export function isNone(algorithm: string): boolean {
  return algorithm.toUpperCase() === 'NONE';
}

const fromHex = (hex: string): Buffer => Buffer.from(hex, 'hex');

function attribute(oid: string, ...values: Uint8Array[]): Uint8Array {
  return der.sequence(der.oid(oid), der.set(...values));
}

function safeBag(oid: string, value: Uint8Array, { alias, localKeyId, attributes }: Bag): Uint8Array {
  const all = [
    ...(alias === null ? [] : [attribute(FRIENDLY_NAME, der.bmpString(alias))]),
    ...(localKeyId === null ? [] : [attribute(LOCAL_KEY_ID, der.octetString(fromHex(localKeyId)))]),
    ...attributes.map((other) => attribute(other.oid, ...other.values.map(fromHex))),
  ];
  return der.sequence(der.oid(oid), der.explicit(0, value), all.length > 0 ? der.set(...all) : undefined);
}

function certificateBag(certificate: Bagged): Uint8Array {
  const value = der.sequence(der.oid(X509_CERTIFICATE), der.explicit(0, der.octetString(certificate.der)));
  return safeBag(BagOid.certificate, value, certificate.bag);
}

/** Key usage is an attribute of the PrivateKeyInfo, not of its bag. */
function withKeyUsage(pkcs8: Uint8Array, usage: keyof typeof KEY_USAGE_BITS): Uint8Array {
  const old = keyAttributesOf(pkcs8);
  const all = old === null ? [] : Asn1.parse(fromHex(old)).children;
  const others = all.filter((other) => other.at(0).oid() !== KEY_USAGE).map(({ raw }) => raw);
  const attributes = [...others, attribute(KEY_USAGE, KEY_USAGE_BITS[usage])].sort(Buffer.compare);
  return withKeyAttributes(pkcs8, toHex(der.explicit(0, ...attributes)));
}

function encryptOptions(algorithm: string, { iterations, saltLength }: PfxSettings): EncryptOptions {
  return { algorithm, iterations, saltLength };
}

async function keyBag(key: Bagged, settings: PfxSettings): Promise<Uint8Array> {
  const { keyPbe, keyUsage, password } = settings;
  const encryption = isNone(keyPbe) ? null : { ...encryptOptions(keyPbe, settings), password };
  const value = await writePkcs8(keyUsage ? withKeyUsage(key.der, keyUsage) : key.der, encryption);
  return safeBag(encryption ? BagOid['shrouded-key'] : BagOid.key, value, key.bag);
}

function data(content: Uint8Array): Uint8Array {
  return der.sequence(der.oid(ContentType.data), der.explicit(0, der.octetString(content)));
}

async function certificateSafe(bags: Uint8Array[], settings: PfxSettings): Promise<Uint8Array | undefined> {
  if (bags.length === 0) return undefined;
  const { certificatePbe, password } = settings;
  const content = der.sequenceOf(bags);
  if (isNone(certificatePbe)) return data(content);
  const { algorithm, ciphertext } = await encrypt(
    content,
    password,
    encryptOptions(certificatePbe, settings),
  );
  const info = der.sequence(der.oid(ContentType.data), algorithm, der.value(contextTag(0), ciphertext));
  return der.sequence(
    der.oid(ContentType.encryptedData),
    der.explicit(0, der.sequence(der.integer(0), info)),
  );
}

async function keySafe(keys: Bagged[], settings: PfxSettings): Promise<Uint8Array | undefined> {
  if (keys.length === 0) return undefined;
  return data(der.sequenceOf(await Promise.all(keys.map((key) => keyBag(key, settings)))));
}

/** Everything is written in the order given, repeats included. */
export async function writePkcs12(
  keys: Bagged[],
  certificates: Bagged[],
  settings: PfxSettings,
): Promise<Uint8Array> {
  const content = der.sequenceOf(
    await Promise.all([certificateSafe(certificates.map(certificateBag), settings), keySafe(keys, settings)]),
  );
  const { mac: hash, macIterations: iterations, saltLength, macPassword = settings.password } = settings;
  const mac = isNone(hash)
    ? undefined
    : await createMac(content, macPassword, { hash, iterations, saltLength });
  return der.sequence(der.integer(PFX_VERSION), data(content), mac);
}
