// The extensions of RFC 5280 4.2.1 that Keyfold writes.

import { createHash } from 'node:crypto';
import * as der from '../asn1/der';
import { contextTag } from '../asn1/tags';
import { toHex } from '../bytes';
import { KeyfoldError } from '../errors';
import { splitSpki } from '../keys/public-key';
import type { Extension, PublicKey } from '../model';
import { EXTENDED_KEY_USAGES, KEY_USAGES } from '../x509/extensions';
import { isOid, oidOf } from './oids';

export function encodeExtensions(extensions: Extension[]): Buffer {
  return der.sequenceOf(
    extensions.map(({ oid, critical, value }) =>
      der.sequence(der.oid(oid), critical ? der.boolean(true) : undefined, der.octetString(value)),
    ),
  );
}

export function basicConstraints(isAuthority: boolean, pathLength?: number): Extension {
  const value = der.sequence(
    isAuthority ? der.boolean(true) : undefined,
    pathLength === undefined ? undefined : der.integer(pathLength),
  );
  return { oid: '2.5.29.19', critical: true, value };
}

/** `names` are those of KEY_USAGES. */
export function keyUsage(names: string[]): Extension {
  const bits = names.map((name) => {
    const bit = KEY_USAGES.indexOf(name);
    if (bit < 0) throw new KeyfoldError('invalid', `“${name}” is not one of ${KEY_USAGES.join(', ')}.`);
    return bit;
  });
  return { oid: '2.5.29.15', critical: true, value: der.namedBits(bits) };
}

/** `names` are those of EXTENDED_KEY_USAGES, or dotted OIDs. */
export function extendedKeyUsage(names: string[]): Extension {
  const oids = names.map((name) => {
    const oid = isOid(name) ? name : oidOf(EXTENDED_KEY_USAGES, name);
    if (!oid) throw new KeyfoldError('invalid', `“${name}” is not a known purpose. Give its OID instead.`);
    return der.oid(oid);
  });
  return { oid: '2.5.29.37', critical: false, value: der.sequenceOf(oids) };
}

/** `names` are encoded GeneralNames; one that repeats is written once. */
export function subjectAltName(names: Uint8Array[]): Extension {
  const distinct = new Map(names.map((name) => [toHex(name), name]));
  return { oid: '2.5.29.17', critical: false, value: der.sequenceOf([...distinct.values()]) };
}

/** Method 1 of RFC 5280 4.2.1.2. */
export function keyIdentifier({ spki }: PublicKey): Buffer {
  return createHash('sha1').update(splitSpki(spki).key).digest();
}

export function subjectKeyIdentifier(key: PublicKey): Extension {
  return { oid: '2.5.29.14', critical: false, value: der.octetString(keyIdentifier(key)) };
}

export function authorityKeyIdentifier(key: PublicKey, id: Uint8Array = keyIdentifier(key)): Extension {
  const value = der.sequence(der.value(contextTag(0), id));
  return { oid: '2.5.29.35', critical: false, value };
}
