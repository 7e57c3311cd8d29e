import { decodeUtf16, decodeUtf32, decodeUtf8OrLatin1 } from '../text/decode';
import type { Asn1 } from './reader';
import { CONSTRUCTED, Tag } from './tags';

// Authorities put UTF-8 and Latin-1 into every one-byte string type, whatever its alphabet is meant to be.
const DECODERS: Record<number, (bytes: Uint8Array) => string> = {
  [Tag.utf8String]: decodeUtf8OrLatin1,
  [Tag.numericString]: decodeUtf8OrLatin1,
  [Tag.printableString]: decodeUtf8OrLatin1,
  [Tag.teletexString]: decodeUtf8OrLatin1,
  [Tag.videotexString]: decodeUtf8OrLatin1,
  [Tag.ia5String]: decodeUtf8OrLatin1,
  [Tag.graphicString]: decodeUtf8OrLatin1,
  [Tag.visibleString]: decodeUtf8OrLatin1,
  [Tag.generalString]: decodeUtf8OrLatin1,
  [Tag.bmpString]: (bytes) => decodeUtf16(bytes, 'BE'),
  [Tag.universalString]: (bytes) => decodeUtf32(bytes, 'BE'),
};

/** The text of any ASN.1 string type; undefined for a value of another type. */
export function readString(node: Asn1): string | undefined {
  const tag = node.tag & ~CONSTRUCTED;
  return DECODERS[tag]?.(node.octets(tag));
}
