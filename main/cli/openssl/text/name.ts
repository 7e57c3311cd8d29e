import { Asn1 } from '../../../engine/asn1/reader';
import type { Name } from '../../../engine/model';
import { ATTRIBUTE_NAMES } from '../../../engine/x509/name';
import { longAttributeName } from './attribute-types';
import { DEFAULT_STYLE, type NameOption, type NameStyle } from './name-style';
import { printCompatibleValue, printValue } from './name-value';

const INDENT = '    ';

/** Between the parts of a name, and between the attributes of one part. */
const SEPARATORS: [NameOption, [string, string]][] = [
  ['sep_comma_plus', [',', '+']],
  ['sep_semi_plus_space', ['; ', ' + ']],
  ['sep_multiline', [`\n${INDENT}`, ' + ']],
];

function printType(oid: string, style: NameStyle): string {
  if (style.has('nofname')) return '';
  const [name, width] = style.has('lname') ? [longAttributeName(oid), 25] : [ATTRIBUTE_NAMES[oid], 10];
  const type = name && !style.has('oid') ? name.padEnd(style.has('align') ? width : 0) : oid;
  return type + (style.has('space_eq') ? ' = ' : '=');
}

function printAttribute(pair: Asn1, style: NameStyle): string {
  const oid = pair.at(0).oid();
  const value = pair.at(1);
  const text =
    style.size === 0 ? printCompatibleValue(value) : printValue(value, style, oid in ATTRIBUTE_NAMES);
  return printType(oid, style) + text;
}

/** One byte to a character. */
export function printName(name: Name, style: NameStyle): string {
  const inOrder = <T>(items: T[]): T[] => (style.has('dn_rev') ? items.reverse() : items);
  const parts = Asn1.parse(name.der)
    .children.map((part) => inOrder(part.children.map((pair) => printAttribute(pair, style))))
    .filter((part) => part.length > 0);
  if (style.size === 0) return parts.map((part) => `/${part.join('+')}`).join('');
  const [between, within] = SEPARATORS.find(([option]) => style.has(option))?.[1] ?? [', ', ' + '];
  const start = style.has('sep_multiline') ? between : '';
  return (
    start +
    inOrder(parts)
      .map((part) => part.join(within))
      .join(between)
  );
}

/** A `subject=` or `issuer=` line, byte for byte as OpenSSL 3.0 prints it. */
export function nameLine(title: 'subject' | 'issuer', name: Name, style = DEFAULT_STYLE): Buffer {
  return Buffer.from(`${title}=${printName(name, style)}\n`, 'latin1');
}
