import OID_NAMES from 'node-forge/lib/oids.js';
import type { Asn1 } from '../asn1/reader';
import { readString } from '../asn1/strings';
import { colonHex } from '../bytes';
import type { AltName } from '../model';
import { readGeneralName } from '../x509/alt-names';
import { setBits } from '../x509/extension-values';

/** Turns the value of one extension into lines. It may throw if the value is malformed. */
export type Decoder = (value: Asn1) => string[];

/** By OID: the extension's name and, unless it is only named, its decoder. */
export type ExtensionTable = Record<string, [name: string, decode?: Decoder]>;

/** @shown */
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

export function text(node: Asn1): string {
  return readString(node) ?? colonHex(node.raw);
}

export function generalName(node: Asn1): string {
  const { type, value } = readGeneralName(node);
  return `${NAME_LABELS[type]}: ${value}`;
}

/** The names of the bits that are set, the first bit first. */
export function bitNames(bytes: Uint8Array, names: string[]): string[] {
  return setBits(bytes, names.length).flatMap((bit) => names[bit] ?? []);
}

/** An INTEGER (0..MAX). */
export function count(number: bigint): bigint {
  if (number < 0n) throw new RangeError('Not a count');
  return number;
}

/** The lines for an optional field. */
export function optional<T>(field: T | undefined, words: (field: T) => string | string[]): string[] {
  return field === undefined ? [] : [words(field)].flat();
}

export function prefixed(/** @shown */ prefix: string, lines: string[]): string[] {
  return lines.map((line) => `${prefix}: ${line}`);
}
