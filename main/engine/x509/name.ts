import type { Asn1 } from '../asn1/reader';
import { readString } from '../asn1/strings';
import { toHex } from '../bytes';
import { KeyfoldError } from '../errors';
import type { Name, NameAttribute } from '../model';

const MAX_NAME_BYTES = 64 * 1024;

/** Spelled as OpenSSL spells them. */
export const ATTRIBUTE_NAMES: Record<string, string> = {
  '2.5.4.3': 'CN',
  '2.5.4.4': 'SN',
  '2.5.4.5': 'serialNumber',
  '2.5.4.6': 'C',
  '2.5.4.7': 'L',
  '2.5.4.8': 'ST',
  '2.5.4.9': 'street',
  '2.5.4.10': 'O',
  '2.5.4.11': 'OU',
  '2.5.4.12': 'title',
  '2.5.4.13': 'description',
  '2.5.4.15': 'businessCategory',
  '2.5.4.16': 'postalAddress',
  '2.5.4.17': 'postalCode',
  '2.5.4.18': 'postOfficeBox',
  '2.5.4.20': 'telephoneNumber',
  '2.5.4.41': 'name',
  '2.5.4.42': 'GN',
  '2.5.4.43': 'initials',
  '2.5.4.44': 'generationQualifier',
  '2.5.4.45': 'x500UniqueIdentifier',
  '2.5.4.46': 'dnQualifier',
  '2.5.4.65': 'pseudonym',
  '2.5.4.72': 'role',
  '2.5.4.97': 'organizationIdentifier',
  '0.9.2342.19200300.100.1.1': 'UID',
  '0.9.2342.19200300.100.1.3': 'mail',
  '0.9.2342.19200300.100.1.25': 'DC',
  '1.2.840.113549.1.9.1': 'emailAddress',
  '1.2.840.113549.1.9.2': 'unstructuredName',
  '1.2.840.113549.1.9.8': 'unstructuredAddress',
  '1.2.643.3.131.1.1': 'INN',
  '1.2.643.100.1': 'OGRN',
  '1.2.643.100.3': 'SNILS',
  '1.3.6.1.4.1.311.60.2.1.1': 'jurisdictionL',
  '1.3.6.1.4.1.311.60.2.1.2': 'jurisdictionST',
  '1.3.6.1.4.1.311.60.2.1.3': 'jurisdictionC',
};

/** RFC 4514 2.4. Control characters are escaped too, so that a name cannot drive a terminal. */
function escapeValue(value: string): string {
  return value
    .replace(/["+,;<>\\]|^[ #]| $/g, '\\$&')
    .replace(/\p{Cc}/gu, (control) => toHex(Buffer.from(control)).toUpperCase().replace(/../g, '\\$&'));
}

export function parseName(node: Asn1): Name {
  if (node.raw.length > MAX_NAME_BYTES) {
    throw new KeyfoldError(
      'too-large',
      'A name in the file is far longer than any in use. Ask the sender for a new copy.',
    );
  }
  const attributes: NameAttribute[] = [];
  const parts = node.sequence().map((part) =>
    part.children.map((pair) => {
      const oid = pair.at(0).oid();
      const type = ATTRIBUTE_NAMES[oid] ?? oid;
      const text = readString(pair.at(1));
      const value = text ?? `#${toHex(pair.at(1).raw)}`;
      attributes.push({ type, value });
      return `${type}=${text === undefined ? value : escapeValue(text)}`;
    }),
  );
  const text = parts
    .map((pairs) => pairs.reverse().join('+'))
    .reverse()
    .join(',');
  return { der: node.raw, text, attributes };
}

function unescapeValue(escaped: string): string {
  return escaped.replace(/((?:\\[\dA-F]{2})+)|\\(.)/g, (_, hex: string | undefined, character: string) =>
    hex ? Buffer.from(hex.replaceAll('\\', ''), 'hex').toString() : character,
  );
}

/** The string preparation of RFC 4518, but for its ban on unassigned characters. */
function prepareValue(value: string): string {
  return (
    value
      .replace(/[\t-\r\x85\p{Z}]/gu, ' ')
      .replace(/[\p{Cc}\p{Cf}\p{Variation_Selector}\u1806\ufffc]|\u034f/gu, '')
      .normalize('NFKC')
      // Case folding, which makes ß equal ss but keeps the dotless ı apart from i.
      .replace(/[^ı]+/g, (run) => run.toLowerCase().toUpperCase().toLowerCase())
      .normalize('NFKC')
      .replace(/ +/g, ' ')
      .trim()
  );
}

function comparablePair(pair: string): string {
  const start = pair.indexOf('=') + 1;
  const value = pair.slice(start);
  const isBinary = value.startsWith('#');
  return (
    pair.slice(0, start).toLowerCase() + (isBinary ? value : escapeValue(prepareValue(unescapeValue(value))))
  );
}

/** The `type=value` pairs of each relative name in a Name's `text`. */
function pairsIn(text: string): string[][] {
  return (text.match(/(?:\\.|[^\\,])+/g) ?? []).map((part) => part.match(/(?:\\.|[^\\+])+/g) ?? []);
}

/** The relative names in a Name's `text`, each in the form in which it is compared. A relative name is a set. */
export function comparableParts(text: string): string[] {
  return pairsIn(text).map((pairs) => pairs.map(comparablePair).sort().join('+'));
}

/** Takes a Name's `text`. Equal for names that RFC 5280 7.1 calls equal: string type, case and spacing do not count. */
export function nameKey(text: string): string {
  const isPlain = !/[^ -~]|[\\+]| {2}/.test(text);
  return isPlain ? text.toLowerCase() : comparableParts(text).join(',');
}

export function comparableName({ text }: Name): string {
  return nameKey(text);
}

export function isSameName(a: Name, b: Name): boolean {
  return a.text === b.text || nameKey(a.text) === nameKey(b.text);
}

/** A Name's `text` without the attributes of these types. */
export function withoutAttributes(text: string, types: string[]): string {
  const isKept = (pair: string): boolean => !types.includes(pair.slice(0, pair.indexOf('=')));
  return pairsIn(text)
    .map((pairs) => pairs.filter(isKept).join('+'))
    .filter(Boolean)
    .join(',');
}
