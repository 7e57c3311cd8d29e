import type { Asn1 } from './reader';
import { Tag } from './tags';

/** A BIT STRING with the unused bits at its end cleared, since BER lets them have any value (X.690 8.6.2). */
export function usedBits(node: Asn1, tag: number = Tag.bitString): Uint8Array {
  const bytes = node.bits(tag);
  const mask = 0xff << Math.min(node.unusedBits, 8);
  return bytes.map((byte, index) => (index === bytes.length - 1 ? byte & mask : byte));
}
