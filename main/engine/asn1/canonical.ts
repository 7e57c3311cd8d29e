import * as der from './der';
import { type Asn1, unlessMalformed } from './reader';
import { CONSTRUCTED, Tag } from './tags';

/** Tag numbers from here on take more than one byte. No key uses them, so such values are left as they are. */
const HIGH_TAG_NUMBER = 0x1f;
const FIRST_APPLICATION_TAG = 0x40;

function encode(node: Asn1): Uint8Array {
  const { tag } = node;
  if ((tag & HIGH_TAG_NUMBER) === HIGH_TAG_NUMBER) return node.raw;
  if (!(tag & CONSTRUCTED)) return der.value(tag, node.content);
  if (tag === Tag.sequence || tag === Tag.set || tag >= FIRST_APPLICATION_TAG)
    return der.value(tag, Buffer.concat(node.children.map(encode)));
  const type = tag & ~CONSTRUCTED;
  if (type !== Tag.bitString) return der.value(type, node.octets(type));
  return der.bitString(node.bits(), node.unusedBits);
}

/**
 * BER with DER's shortest lengths and strings in one piece (X.690 10.1 and 10.2). Nothing changes places, so the value
 * reads as before. A broken value is left as it is.
 */
export function toDer(node: Asn1): Uint8Array {
  return unlessMalformed(() => encode(node)) ?? node.raw;
}
