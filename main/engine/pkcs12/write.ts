// RFC 7292, laid out as OpenSSL lays it out: one safe of certificates, then one of keys.

import { createHash } from 'node:crypto';
import * as der from '../asn1/der';
import { Asn1 } from '../asn1/reader';
import { constructedContextTag, contextTag } from '../asn1/tags';
import { type EncryptOptions, encrypt } from '../pbe/encrypt';
import { createMac } from '../pbe/mac';
import { ContentType } from '../pkcs7/content-types';
import { writePkcs8 } from '../pkcs8/write';
import {
  BagOid,
  CSP_NAME,
  FRIENDLY_NAME,
  JAVA_TRUSTED_USAGE,
  LOCAL_KEY_ID,
  LOCAL_MACHINE_KEYSET,
  X509_CERTIFICATE,
} from './bags';
import { PFX_VERSION } from './pfx';

const ANY_USAGE = '2.5.29.37.0';
const KEY_USAGE = '2.5.29.15';

/** The one bit by which Windows tells AT_KEYEXCHANGE from AT_SIGNATURE. */
const KEY_USAGE_BITS = {
  exchange: der.bitString(Uint8Array.of(0x10), 4),
  signature: der.bitString(Uint8Array.of(0x80), 7),
};

export interface PfxKey {
  pkcs8: Uint8Array;
  /** Its certificate, which is written before all others. */
  leaf: Uint8Array | null;
  name: string | null;
}

export interface PfxCertificate {
  der: Uint8Array;
  name: string | null;
  /** Java lists a certificate that belongs to no key only if this is set. */
  trustedByJava?: boolean;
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
  cspName?: string;
  localMachineKeyset?: boolean;
}

type Attribute = Uint8Array | undefined;

export function isNone(algorithm: string): boolean {
  return algorithm.toUpperCase() === 'NONE';
}

function attribute(oid: string, ...values: Uint8Array[]): Uint8Array {
  return der.sequence(der.oid(oid), der.set(...values));
}

function textAttribute(oid: string, text: string | null | undefined): Attribute {
  return typeof text === 'string' ? attribute(oid, der.bmpString(text)) : undefined;
}

function pairAttributes({ leaf, name }: PfxKey): Attribute[] {
  const localKeyId =
    leaf && attribute(LOCAL_KEY_ID, der.octetString(createHash('sha1').update(leaf).digest()));
  return [textAttribute(FRIENDLY_NAME, name), localKeyId ?? undefined];
}

function bag(oid: string, value: Uint8Array, attributes: Attribute[]): Uint8Array {
  return der.sequence(
    der.oid(oid),
    der.explicit(0, value),
    attributes.some(Boolean) ? der.set(...attributes) : undefined,
  );
}

function certificateBag(certificate: Uint8Array, attributes: Attribute[]): Uint8Array {
  const value = der.sequence(der.oid(X509_CERTIFICATE), der.explicit(0, der.octetString(certificate)));
  return bag(BagOid.certificate, value, attributes);
}

/** Key usage is an attribute of the PrivateKeyInfo, not of its bag. */
function withKeyUsage(pkcs8: Uint8Array, usage: keyof typeof KEY_USAGE_BITS): Uint8Array {
  const fields = Asn1.parse(pkcs8).children;
  const old = fields.find(({ tag }) => tag === constructedContextTag(0));
  const others = old?.children.filter((other) => other.at(0).oid() !== KEY_USAGE).map(({ raw }) => raw) ?? [];
  const attributes = [...others, attribute(KEY_USAGE, KEY_USAGE_BITS[usage])].sort(Buffer.compare);
  const rest = fields.filter((field) => field !== old).map(({ raw }) => raw);
  return der.sequence(...rest.slice(0, 3), der.explicit(0, ...attributes), ...rest.slice(3));
}

function encryptOptions(algorithm: string, { iterations, saltLength }: PfxSettings): EncryptOptions {
  return { algorithm, iterations, saltLength };
}

async function keyBag(key: PfxKey, settings: PfxSettings): Promise<Uint8Array> {
  const { keyPbe, keyUsage, password } = settings;
  const encryption = isNone(keyPbe) ? null : { ...encryptOptions(keyPbe, settings), password };
  const value = await writePkcs8(keyUsage ? withKeyUsage(key.pkcs8, keyUsage) : key.pkcs8, encryption);
  return bag(encryption ? BagOid['shrouded-key'] : BagOid.key, value, [
    ...pairAttributes(key),
    textAttribute(CSP_NAME, settings.cspName),
    settings.localMachineKeyset ? attribute(LOCAL_MACHINE_KEYSET) : undefined,
  ]);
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

async function keySafe(keys: PfxKey[], settings: PfxSettings): Promise<Uint8Array | undefined> {
  if (keys.length === 0) return undefined;
  return data(der.sequenceOf(await Promise.all(keys.map((key) => keyBag(key, settings)))));
}

/** Everything is written in the order given, repeats included. */
export async function writePkcs12(
  keys: PfxKey[],
  certificates: PfxCertificate[],
  settings: PfxSettings,
): Promise<Uint8Array> {
  const bags = [
    ...keys.flatMap((key) => (key.leaf ? [certificateBag(key.leaf, pairAttributes(key))] : [])),
    ...certificates.map((certificate) =>
      certificateBag(certificate.der, [
        textAttribute(FRIENDLY_NAME, certificate.name),
        certificate.trustedByJava ? attribute(JAVA_TRUSTED_USAGE, der.oid(ANY_USAGE)) : undefined,
      ]),
    ),
  ];
  const content = der.sequenceOf(
    await Promise.all([certificateSafe(bags, settings), keySafe(keys, settings)]),
  );
  const { mac: hash, macIterations: iterations, saltLength, macPassword = settings.password } = settings;
  const mac = isNone(hash)
    ? undefined
    : await createMac(content, macPassword, { hash, iterations, saltLength });
  return der.sequence(der.integer(PFX_VERSION), data(content), mac);
}
