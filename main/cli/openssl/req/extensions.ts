// The part of x509v3_config(5) that fits on a command line.
import * as der from '../../../engine/asn1/der';
import { Asn1, unlessMalformed } from '../../../engine/asn1/reader';
import { Tag, contextTag } from '../../../engine/asn1/tags';
import { encodeAltName } from '../../../engine/create/alt-names';
import {
  authorityKeyIdentifier,
  basicConstraints,
  extendedKeyUsage,
  keyUsage,
  subjectAltName,
  subjectKeyIdentifier,
} from '../../../engine/create/extensions';
import { isOid } from '../../../engine/create/oids';
import { KeyfoldError } from '../../../engine/errors';
import type { Extension, PublicKey } from '../../../engine/model';
import { UsageError } from '../flags/flags';

const ACCESS_METHODS = new Map([
  ['OCSP', '1.3.6.1.5.5.7.48.1'],
  ['caIssuers', '1.3.6.1.5.5.7.48.2'],
]);

const STRING_TAGS = new Map<string, number>([
  ['UTF8', Tag.utf8String],
  ['UTF8STRING', Tag.utf8String],
  ['IA5', Tag.ia5String],
  ['IA5STRING', Tag.ia5String],
]);

interface Kind {
  oid: string;
  /** For messages. */
  example: string;
  /** Undefined if the text is malformed. */
  encode(items: string[], key: PublicKey): Uint8Array | undefined;
}

/** An ASCII host name or URI goes in as typed, as it does in OpenSSL; any other becomes A-labels. */
function generalName(item: string): Uint8Array {
  const text = item.replace(/^(\w+)\.\d+\s*:/, '$1:');
  const uri = /^URI\s*:\s*([a-z][a-z\d+.-]*:[!-~]*)$/i.exec(text)?.[1];
  if (uri) return der.value(contextTag(6), Buffer.from(uri));
  const host = /^DNS\s*:\s*([\w*.-]+)$/i.exec(text)?.[1];
  return host ? der.value(contextTag(2), Buffer.from(host)) : encodeAltName(text);
}

function constraints(items: string[]): Uint8Array | undefined {
  const [whole, truth, pathLength] =
    /^CA:(?:(TRUE|YES|Y)|FALSE|NO|N)(?:,pathlen:(\d{1,9}))?$/i.exec(
      [...items].sort().join().replaceAll(' ', ''),
    ) ?? [];
  return whole
    ? basicConstraints(truth !== undefined, pathLength ? Number(pathLength) : undefined).value
    : undefined;
}

function accessDescriptions(items: string[]): Uint8Array | undefined {
  const descriptions = items.map((item) => {
    const [, method = '', location = ''] = /^(\w+)\s*;(.+)$/s.exec(item) ?? [];
    const oid = ACCESS_METHODS.get(method);
    return oid === undefined ? undefined : der.sequence(der.oid(oid), generalName(location));
  });
  return descriptions.includes(undefined) ? undefined : der.sequenceOf(descriptions);
}

const KINDS: Record<string, Kind> = {
  subjectAltName: {
    oid: '2.5.29.17',
    example: 'DNS:host.example,IP:192.0.2.1',
    encode: (items) => subjectAltName(items.map(generalName)).value,
  },
  basicConstraints: { oid: '2.5.29.19', example: 'critical,CA:TRUE,pathlen:0', encode: constraints },
  keyUsage: { oid: '2.5.29.15', example: 'digitalSignature', encode: (items) => keyUsage(items).value },
  extendedKeyUsage: {
    oid: '2.5.29.37',
    example: 'serverAuth',
    encode: (items) => extendedKeyUsage(items).value,
  },
  subjectKeyIdentifier: {
    oid: '2.5.29.14',
    example: 'hash',
    encode: (items, key) => (items.join() === 'hash' ? subjectKeyIdentifier(key).value : undefined),
  },
  authorityKeyIdentifier: {
    oid: '2.5.29.35',
    example: 'keyid:always',
    encode: (items, key) =>
      /^keyid(:always)?(,issuer)?$/.test(items.join()) ? authorityKeyIdentifier(key).value : undefined,
  },
  certificatePolicies: {
    oid: '2.5.29.32',
    example: '1.2.3.4',
    encode: (items) =>
      items.every(isOid) ? der.sequenceOf(items.map((oid) => der.sequence(der.oid(oid)))) : undefined,
  },
  crlDistributionPoints: {
    oid: '2.5.29.31',
    example: 'URI:http://example.com/ca.crl',
    encode: (items) =>
      der.sequenceOf(items.map((item) => der.sequence(der.explicit(0, der.explicit(0, generalName(item)))))),
  },
  authorityInfoAccess: {
    oid: '1.3.6.1.5.5.7.1.1',
    example: 'OCSP;URI:http://example.com',
    encode: accessDescriptions,
  },
};

/** `DER:hex`, `ASN1:UTF8String:text` or `ASN1:NULL`, which any extension takes. */
function rawValue(text: string): Uint8Array | undefined {
  const hex = /^DER:((?:[\da-f]{2}:?)+)$/i.exec(text)?.[1];
  const bytes = hex && Buffer.from(hex.replaceAll(':', ''), 'hex');
  if (bytes) return unlessMalformed(() => Asn1.parse(bytes))?.raw.length === bytes.length ? bytes : undefined;
  if (text === 'ASN1:NULL') return der.nullValue();
  const [, type = '', content = ''] = /^ASN1:(\w+):(.*)$/s.exec(text) ?? [];
  const tag = STRING_TAGS.get(type.toUpperCase());
  return tag === undefined ? undefined : der.value(tag, Buffer.from(content));
}

function parseExtension(line: string, key: PublicKey): Extension {
  const [, name = '', critical, text = ''] =
    /^([\w.]+)\s*=\s*(critical\s*,\s*)?(.+)$/s.exec(line.trim()) ?? [];
  const kind = Object.hasOwn(KINDS, name) ? KINDS[name] : undefined;
  if (!kind && !isOid(name)) {
    throw new UsageError(
      `-addext takes NAME=VALUE, where NAME is an OID or one of ${Object.keys(KINDS).join(', ')}.`,
    );
  }
  const items = text.split(',').map((item) => item.trim());
  const value = /^(DER|ASN1):/.test(text) ? rawValue(text) : kind?.encode(items, key);
  if (value) return { oid: kind?.oid ?? name, critical: critical !== undefined, value };
  throw new KeyfoldError(
    'invalid',
    `-addext cannot use this value for ${name}. Write it like ${name}=${kind?.example ?? 'DER:05:00'}`,
  );
}

/** `lines` are the values of -addext. */
export function parseExtensions(lines: string[], key: PublicKey): Extension[] {
  const extensions = lines.map((line) => parseExtension(line, key));
  const repeated = extensions.findIndex(
    ({ oid }, index) => extensions.findIndex((first) => first.oid === oid) < index,
  );
  if (repeated < 0) return extensions;
  throw new UsageError(
    `Duplicate extension: ${lines[repeated]}. Put its values in one -addext, with commas between them.`,
  );
}
