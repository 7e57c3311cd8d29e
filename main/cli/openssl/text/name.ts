import { Asn1 } from '../../../engine/asn1/reader';
import type { Name } from '../../../engine/model';
import { DEFAULT_STYLE, type NameOption, type NameStyle } from './name-style';
import { printCompatibleValue, printValue } from './name-value';
import { longName, shortName } from './objects';

/** Between the parts of a name, and between the attributes of one part. */
const SEPARATORS: [NameOption, [string, string]][] = [
  ['sep_comma_plus', [',', '+']],
  ['sep_semi_plus_space', ['; ', ' + ']],
  ['sep_multiline', ['\n', ' + ']],
];

function printType(oid: string, style: NameStyle): string {
  if (style.has('nofname')) return '';
  const [name, width] = style.has('lname') ? [longName(oid), 25] : [shortName(oid), 10];
  const type = name && !style.has('oid') ? name.padEnd(style.has('align') ? width : 0) : oid;
  return type + (style.has('space_eq') ? ' = ' : '=');
}

function printAttribute(pair: Asn1, style: NameStyle): string {
  const oid = pair.at(0).oid();
  const value = pair.at(1);
  const text =
    style.size === 0 ? printCompatibleValue(value) : printValue(value, style, shortName(oid) !== undefined);
  return printType(oid, style) + text;
}

/** The old `/C=US/CN=name` form, which ends before the first attribute that would make it longer than `most`. */
export function slashName(name: Uint8Array, most = Infinity): string {
  const attributes = Asn1.parse(name).children.flatMap((part) =>
    part.children.map((pair, index) => (index > 0 ? '+' : '/') + printAttribute(pair, new Set())),
  );
  let length = 0;
  return attributes.filter((attribute) => (length += attribute.length) <= most).join('');
}

/** Takes an encoded Name, and gives one byte to a character. `indent` is for the style of many lines. */
export function printName(name: Uint8Array, style: NameStyle, indent = 4): string {
  if (style.size === 0) return slashName(name);
  const inOrder = <T>(items: T[]): T[] => (style.has('dn_rev') ? items.reverse() : items);
  const parts = Asn1.parse(name)
    .children.map((part) => inOrder(part.children.map((pair) => printAttribute(pair, style))))
    .filter((part) => part.length > 0);
  const [separator, within] = SEPARATORS.find(([option]) => style.has(option))?.[1] ?? [', ', ' + '];
  const start = style.has('sep_multiline') ? separator + ' '.repeat(indent) : '';
  return (
    start +
    inOrder(parts)
      .map((part) => part.join(within))
      .join(start || separator)
  );
}

/** A `subject=` or `issuer=` line, byte for byte as OpenSSL 3.0 prints it. */
export function nameLine(title: 'subject' | 'issuer', name: Name, style = DEFAULT_STYLE): string {
  return `${title}=${printName(name.der, style)}\n`;
}
