import { usedBits } from '../asn1/used-bits';
import { Asn1, unlessMalformed } from '../asn1/reader';
import { Tag, contextTag } from '../asn1/tags';
import { toHex } from '../bytes';
import type { AltName, Extension } from '../model';
import { readGeneralName } from './alt-names';

/** In bit order (RFC 5280 4.2.1.3). */
export const KEY_USAGES = [
  'digitalSignature',
  'nonRepudiation',
  'keyEncipherment',
  'dataEncipherment',
  'keyAgreement',
  'keyCertSign',
  'cRLSign',
  'encipherOnly',
  'decipherOnly',
];

export const EXTENDED_KEY_USAGES: Record<string, string> = {
  '1.3.6.1.5.5.7.3.1': 'serverAuth',
  '1.3.6.1.5.5.7.3.2': 'clientAuth',
  '1.3.6.1.5.5.7.3.3': 'codeSigning',
  '1.3.6.1.5.5.7.3.4': 'emailProtection',
  '1.3.6.1.5.5.7.3.8': 'timeStamping',
  '1.3.6.1.5.5.7.3.9': 'OCSPSigning',
  '1.3.6.1.5.5.7.3.17': 'ipsecIKE',
  '1.3.6.1.5.5.7.3.36': 'documentSigning',
  '1.3.6.1.4.1.311.10.3.4': 'msEFS',
  '1.3.6.1.4.1.311.10.3.12': 'msDocumentSigning',
  '1.3.6.1.4.1.311.20.2.2': 'msSmartcardLogin',
  '2.5.29.37.0': 'anyExtendedKeyUsage',
};

export function parseExtensions(list: Asn1 | undefined): Extension[] {
  const read = (node: Asn1): Extension => {
    const critical = node.at(1).tag === Tag.boolean && node.at(1).boolean();
    return { oid: node.at(0).oid(), critical, value: node.at(node.children.length - 1).octets() };
  };
  const nodes = unlessMalformed(() => list?.sequence()) ?? [];
  return nodes.flatMap((node) => unlessMalformed(() => read(node)) ?? []);
}

/** A malformed extension reads as an absent one; its bytes stay in the list for whoever shows it. */
export function readExtension<T>(
  extensions: Extension[],
  oid: string,
  read: (value: Asn1) => T,
): T | undefined {
  const extension = extensions.find((candidate) => candidate.oid === oid);
  return extension && unlessMalformed(() => read(Asn1.parse(extension.value)));
}

export function readAltNames(extensions: Extension[]): AltName[] {
  return readExtension(extensions, '2.5.29.17', (value) => value.sequence().map(readGeneralName)) ?? [];
}

/** Undefined without basicConstraints. */
export function readIsAuthority(extensions: Extension[]): boolean | undefined {
  return readExtension(extensions, '2.5.29.19', (value) => {
    const [flag] = value.sequence();
    return flag?.tag === Tag.boolean && flag.boolean();
  });
}

export function readKeyUsages(extensions: Extension[]): string[] {
  const bits = readExtension(extensions, '2.5.29.15', usedBits) ?? [];
  return KEY_USAGES.filter((_, bit) => (bits[bit >> 3] ?? 0) & (0x80 >> (bit & 7)));
}

export function readExtendedKeyUsages(extensions: Extension[]): string[] {
  const oids = readExtension(extensions, '2.5.29.37', (value) =>
    value.sequence().map((usage) => usage.oid()),
  );
  return (oids ?? []).map((oid) => EXTENDED_KEY_USAGES[oid] ?? oid);
}

export function readSubjectKeyId(extensions: Extension[]): string | undefined {
  return readExtension(extensions, '2.5.29.14', (value) => toHex(value.octets()));
}

export function readAuthorityKeyId(extensions: Extension[]): string | undefined {
  return readExtension(extensions, '2.5.29.35', (value) => toHex(value.at(0).octets(contextTag(0))));
}
