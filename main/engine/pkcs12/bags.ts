import { createHash } from 'node:crypto';
import { toDer } from '../asn1/canonical';
import * as der from '../asn1/der';
import { Asn1, unlessMalformed } from '../asn1/reader';
import { readString } from '../asn1/strings';
import { toHex } from '../bytes';
import { checkItemCount } from '../limits';
import type { Bag, BagAttribute, Labels } from '../model';

/** RFC 7292 4.2. */
export const BagOid = {
  key: '1.2.840.113549.1.12.10.1.1',
  'shrouded-key': '1.2.840.113549.1.12.10.1.2',
  certificate: '1.2.840.113549.1.12.10.1.3',
  crl: '1.2.840.113549.1.12.10.1.4',
  secret: '1.2.840.113549.1.12.10.1.5',
  'safe-contents': '1.2.840.113549.1.12.10.1.6',
} as const;
export const X509_CERTIFICATE = '1.2.840.113549.1.9.22.1';
export const FRIENDLY_NAME = '1.2.840.113549.1.9.20';
export const LOCAL_KEY_ID = '1.2.840.113549.1.9.21';
export const CSP_NAME = '1.3.6.1.4.1.311.17.1';
export const LOCAL_MACHINE_KEYSET = '1.3.6.1.4.1.311.17.2';
export const JAVA_TRUSTED_USAGE = '2.16.840.1.113894.746875.1.1';
const ANY_USAGE = '2.5.29.37.0';

export const EMPTY_BAG: Bag = { alias: null, localKeyId: null, attributes: [] };

const BAG_TYPES = Object.keys(BagOid) as (keyof typeof BagOid)[];

export interface Attribute {
  oid: string;
  values: Asn1[];
}

export interface SafeBag {
  oid: string;
  type: keyof typeof BagOid | 'unknown';
  value: Asn1;
  /** Undefined where the SET is absent, which OpenSSL prints differently from an empty one. */
  attributes: Attribute[] | undefined;
  /** The bags inside a `safe-contents` bag. */
  nested: SafeBag[];
}

export function parseAttributes(set: Asn1): Attribute[] {
  return set.children.map((attribute) => ({ oid: attribute.at(0).oid(), values: attribute.at(1).children }));
}

function parseBag(bag: Asn1): SafeBag {
  const oid = bag.at(0).oid();
  const type = BAG_TYPES.find((name) => BagOid[name] === oid) ?? 'unknown';
  const value = bag.at(1).at(0);
  const attributes = bag.children[2];
  return {
    oid,
    type,
    value,
    attributes: attributes && parseAttributes(attributes),
    nested: type === 'safe-contents' ? value.sequence().map(parseBag) : [],
  };
}

/** A SEQUENCE OF, held to the limits throughout. Damage is left for whoever reads the damaged part. */
export function parseList(bytes: Uint8Array): Asn1[] {
  const list = Asn1.parse(bytes);
  checkItemCount(list.sequence().length);
  unlessMalformed(() => list.readAll());
  return list.children;
}

/** A SafeContents: its bags in file order, duplicates too. */
export function parseBags(bytes: Uint8Array): SafeBag[] {
  return bytes.length === 0 ? [] : parseList(bytes).map(parseBag);
}

/** Undefined for a certificate bag of another kind, such as SDSI. */
export function certificateIn({ value }: SafeBag): Uint8Array | undefined {
  return value.at(0).oid() === X509_CERTIFICATE ? value.at(1).at(0).octets() : undefined;
}

export function labelsOf({ attributes = [] }: SafeBag): Labels {
  const read = <T>(oid: string, decode: (value: Asn1) => T): T | undefined => {
    const value = attributes.find((attribute) => attribute.oid === oid)?.values[0];
    return value && unlessMalformed(() => decode(value));
  };
  const alias = read(FRIENDLY_NAME, readString) ?? null;
  const localKeyId = read(LOCAL_KEY_ID, (value) => toHex(value.octets()));
  const others = attributes
    .filter(({ oid }) => oid !== FRIENDLY_NAME && oid !== LOCAL_KEY_ID)
    .map(({ oid, values }) => ({ oid, values: values.map((value) => toHex(toDer(value))).sort() }));
  return {
    friendlyName: shownName(alias) ?? undefined,
    localKeyId,
    bag: { alias, localKeyId: localKeyId || null, attributes: others },
    isTrusted: others.some(({ oid }) => oid === JAVA_TRUSTED_USAGE),
  };
}

/** Without the zero that Windows ends some names with. Null if nothing is left. */
export function shownName(name: string | null | undefined): string | null {
  return name?.replaceAll('\0', '') || null;
}

export function providerOf({ attributes }: Bag): string | null {
  const value = attributes.find(({ oid }) => oid === CSP_NAME)?.values[0];
  return shownName(value && unlessMalformed(() => readString(Asn1.parse(Buffer.from(value, 'hex')))));
}

/** The localKeyId that OpenSSL gives a key and its certificate. */
export function usualKeyId(certificate: Uint8Array): string {
  return createHash('sha1').update(certificate).digest('hex');
}

/** A setting that is left out changes nothing. */
export function withWindowsAttributes(
  attributes: BagAttribute[],
  { cspName, localMachineKeyset }: { cspName?: string; localMachineKeyset?: boolean },
): BagAttribute[] {
  const isReplaced = ({ oid }: BagAttribute): boolean =>
    (oid === CSP_NAME && cspName !== undefined) ||
    (oid === LOCAL_MACHINE_KEYSET && localMachineKeyset !== undefined);
  return [
    ...attributes.filter((attribute) => !isReplaced(attribute)),
    ...(cspName === undefined ? [] : [{ oid: CSP_NAME, values: [toHex(der.bmpString(cspName))] }]),
    ...(localMachineKeyset ? [{ oid: LOCAL_MACHINE_KEYSET, values: [] }] : []),
  ];
}

/** Trust that is limited to some purposes stays so. */
export function withJavaTrust(attributes: BagAttribute[]): BagAttribute[] {
  if (attributes.some(({ oid }) => oid === JAVA_TRUSTED_USAGE)) return attributes;
  return [...attributes, { oid: JAVA_TRUSTED_USAGE, values: [toHex(der.oid(ANY_USAGE))] }];
}
