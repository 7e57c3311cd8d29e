import { type Asn1, unlessMalformed } from '../asn1/reader';
import { readString } from '../asn1/strings';
import { CONSTRUCTED, Tag, constructedContextTag, contextTag } from '../asn1/tags';
import { toHex } from '../bytes';
import type { AltName } from '../model';
import { decodeUtf8OrLatin1 } from '../text/decode';
import { parseName } from './name';

const OTHER_NAME_TYPES: Record<string, AltName['type']> = {
  '1.3.6.1.4.1.311.20.2.3': 'upn',
  '1.3.6.1.5.5.7.8.9': 'email', // SmtpUTF8Mailbox
};

export function formatAddress(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join('.');
  if (bytes.length !== 16) return toHex(bytes);
  // The URL parser shortens an IPv6 address as RFC 5952 asks.
  return new URL(`http://[${toHex(bytes).replace(/.{4}(?!$)/g, '$&:')}]`).hostname.slice(1, -1);
}

/** Any string, and also text that an authority has put into an OCTET STRING or a BIT STRING. */
export function readLooseText(node: Asn1): string | undefined {
  const tag = node.tag & ~CONSTRUCTED;
  if (tag !== Tag.octetString && tag !== Tag.bitString) return readString(node);
  const text = decodeUtf8OrLatin1(tag === Tag.bitString ? node.bits() : node.octets()).replace(/\0+$/, '');
  // Random bytes read as Latin-1 too, but hardly ever as words.
  return /^[ -~\p{L}]+$/u.test(text) && /\w\w/.test(text) && !/[^ -~]{4}/.test(text) ? text : undefined;
}

function readOtherName(node: Asn1): AltName {
  const oid = node.at(0).oid();
  const inner = node.at(1).at(0);
  const value = readLooseText(inner) ?? `#${toHex(inner.raw)}`;
  const type = OTHER_NAME_TYPES[oid];
  return type ? { type, value } : { type: 'other', value: `${oid}=${value}` };
}

const READERS: Record<number, (node: Asn1) => AltName> = {
  [constructedContextTag(0)]: readOtherName,
  [contextTag(1)]: (node) => ({ type: 'email', value: decodeUtf8OrLatin1(node.content) }),
  [contextTag(2)]: (node) => ({ type: 'dns', value: decodeUtf8OrLatin1(node.content) }),
  [constructedContextTag(4)]: (node) => ({ type: 'directory', value: parseName(node.at(0)).text }),
  [contextTag(6)]: (node) => ({ type: 'uri', value: decodeUtf8OrLatin1(node.content) }),
  [contextTag(7)]: (node) => ({ type: 'ip', value: formatAddress(node.content) }),
  [contextTag(8)]: (node) => ({ type: 'other', value: node.oid(contextTag(8)) }),
};

/** One GeneralName (RFC 5280 4.2.1.6); a form that cannot be read is shown as hex. */
export function readGeneralName(node: Asn1): AltName {
  return unlessMalformed(() => READERS[node.tag]?.(node)) ?? { type: 'other', value: `#${toHex(node.raw)}` };
}
