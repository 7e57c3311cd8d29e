import OID_NAMES from 'node-forge/lib/oids.js';
import type { Asn1 } from '../asn1/reader';
import { readString } from '../asn1/strings';
import { constructedContextTag, contextTag } from '../asn1/tags';
import { toBigInt, toHex } from '../bytes';
import type { AltName } from '../model';
import { readGeneralName } from '../x509/alt-names';

/** Turns the value of one extension into lines. It may throw if the value is malformed. */
export type Decoder = (value: Asn1) => string[];

/** By OID: the extension's name and, unless it is only named, its decoder. */
export type ExtensionTable = Record<string, [name: string, decode?: Decoder]>;

const NAME_LABELS: Record<AltName['type'], string> = {
  dns: 'DNS',
  email: 'E-mail',
  ip: 'IP address',
  uri: 'URI',
  upn: 'User principal name',
  directory: 'Directory name',
  other: 'Other name',
};

/** `Name (1.2.3)`, or the bare OID where no name is known. */
export function oidWords(oid: string, names: Record<string, string> = {}): string {
  const name = names[oid] ?? OID_NAMES[oid];
  return name ? `${name} (${oid})` : oid;
}

export function colonHex(bytes: Uint8Array): string {
  return toHex(bytes)
    .toUpperCase()
    .replace(/..(?!$)/g, '$&:');
}

export function text(node: Asn1): string {
  return readString(node) ?? colonHex(node.raw);
}

export function generalName(node: Asn1): string {
  const { type, value } = readGeneralName(node);
  return `${NAME_LABELS[type]}: ${value}`;
}

/** The names of the bits that are set, the first bit first. */
export function setBits(bytes: Uint8Array, names: string[]): string[] {
  return names.filter((_, bit) => (bytes[bit >> 3] ?? 0) & (0x80 >> (bit & 7)));
}

/** An INTEGER (0..MAX), under any tag. */
export function count({ content }: Asn1): bigint {
  if ((content[0] ?? 0x80) & 0x80) throw new RangeError('Not a count');
  return toBigInt(content);
}

/** The lines for each `[number]` field of a SEQUENCE, by number. A field without a decoder makes it malformed. */
export function taggedFields(node: Asn1, decoders: Record<number, Decoder>): string[] {
  return node.children.flatMap((field) => {
    const number = field.tag & 0x1f;
    const isTagged = field.tag === contextTag(number) || field.tag === constructedContextTag(number);
    const decode = isTagged ? decoders[number] : undefined;
    if (!decode) throw new RangeError('Unknown field');
    return decode(field);
  });
}

export const prefixed = (prefix: string, lines: string[]): string[] =>
  lines.map((line) => `${prefix}: ${line}`);
