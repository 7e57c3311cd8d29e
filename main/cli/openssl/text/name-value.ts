// Text here is a string of bytes, one to a character, since some styles print bytes that are not UTF-8.
import type { Asn1 } from '../../../engine/asn1/reader';
import { readString } from '../../../engine/asn1/strings';
import { Tag } from '../../../engine/asn1/tags';
import { asBuffer } from '../../../engine/bytes';
import { paddedHex, upperHex } from './hex';
import type { NameStyle } from './name-style';

const UNICODE_TAGS: number[] = [Tag.utf8String, Tag.bmpString, Tag.universalString];
const LATIN1_TAGS: number[] = [
  Tag.numericString,
  Tag.printableString,
  Tag.teletexString,
  Tag.ia5String,
  Tag.utcTime,
  Tag.generalizedTime,
  Tag.visibleString,
];

/** As OpenSSL reads it: every one-byte string type is Latin-1, whatever its producer meant. */
export function openSslString(value: Asn1): string {
  const unicode = UNICODE_TAGS.includes(value.tag) ? readString(value) : undefined;
  return unicode ?? asBuffer(value.content).toString('latin1');
}

/** RFC 2253 2.4. */
function isSpecial(character: string, index: number, count: number): boolean {
  if (',+<>;'.includes(character)) return true;
  return index === count - 1 ? character === ' ' : index === 0 && ' #'.includes(character);
}

function escapeCharacter(character: string, style: NameStyle): string {
  const code = character.codePointAt(0) ?? 0;
  if (code > 0xff) return code > 0xffff ? `\\W${paddedHex(code, 8)}` : `\\U${paddedHex(code, 4)}`;
  if (code > 0x7f ? style.has('esc_msb') : style.has('esc_ctrl') && (code < 0x20 || code === 0x7f)) {
    return `\\${paddedHex(code, 2)}`;
  }
  if (character === '"') return style.has('esc_2253') ? '\\"' : character;
  const escapesAnything = (['esc_2253', 'esc_ctrl', 'esc_msb', 'use_quote'] as const).some((one) =>
    style.has(one),
  );
  return character === '\\' && escapesAnything ? '\\\\' : character;
}

export function printValue(value: Asn1, style: NameStyle, isKnownType: boolean): string {
  const isString = UNICODE_TAGS.includes(value.tag) || LATIN1_TAGS.includes(value.tag);
  if (
    style.has('dump_all') ||
    (!isKnownType && style.has('dump_unknown')) ||
    (!isString && style.has('dump_nostr'))
  ) {
    return `#${upperHex(style.has('dump_der') ? value.raw : value.content)}`;
  }
  const text = openSslString(value);
  const characters = [...(style.has('utf8') ? Buffer.from(text).toString('latin1') : text)];
  const special = characters.map(
    (one, index) => style.has('esc_2253') && isSpecial(one, index, characters.length),
  );
  const mark = style.has('use_quote') ? '' : '\\';
  const escaped = characters
    .map((one, index) => (special[index] ? mark + one : escapeCharacter(one, style)))
    .join('');
  return style.has('use_quote') && special.includes(true) ? `"${escaped}"` : escaped;
}

/** For the `/C=US/CN=name` form. */
export function printCompatibleValue(value: Asn1): string {
  return asBuffer(value.content)
    .toString('latin1')
    .replace(/[/+]/g, '\\$&')
    .replace(/[^ -~]/g, (byte) => `\\x${paddedHex(byte.charCodeAt(0), 2)}`);
}
