// Apple's binary property list, the form of some .mobileconfig profiles. A trailer points to a table of every
// object's offset, so the strings and data can be listed without following the tree.

import { malformed } from '../asn1/reader';
import { asBuffer } from '../bytes';
import { checkItemCount } from '../limits';

const MAGIC = 'bplist00';
const TRAILER_SIZE = 32;
/** The high half of an object's first byte. */
const Marker = { data: 4, ascii: 5, utf16: 6 } as const;

export function isBinaryPlist(bytes: Uint8Array): boolean {
  return asBuffer(bytes).toString('latin1', 0, MAGIC.length) === MAGIC;
}

/** The bytes of each string and each piece of data. */
export function plistValues(bytes: Uint8Array): Uint8Array[] {
  const broken = (): Error => malformed('its property list is cut short or broken');
  const slice = (start: number, length: number): Uint8Array => {
    if (start < 0 || start + length > bytes.length) throw broken();
    return bytes.subarray(start, start + length);
  };
  const number = (start: number, size: number): number =>
    slice(start, size).reduce((value, byte) => value * 256 + byte, 0);

  const trailer = bytes.length - TRAILER_SIZE;
  const [offsetSize, count, table] = [
    number(trailer + 6, 1),
    number(trailer + 8, 8),
    number(trailer + 24, 8),
  ];
  if (offsetSize < 1 || offsetSize > 8 || table + count * offsetSize > trailer) throw broken();
  checkItemCount(count);

  const values: Uint8Array[] = [];
  // Objects that overlap could make a small file cost as much as thousands.
  let room = bytes.length;
  for (let index = 0; index < count; index++) {
    const start = number(table + index * offsetSize, offsetSize);
    const first = number(start, 1);
    const marker = first >> 4;
    if (marker !== Marker.data && marker !== Marker.ascii && marker !== Marker.utf16) continue;
    // A length above 14 follows as an integer object of its own.
    const lengthSize = (first & 15) === 15 ? 1 << (number(start + 1, 1) & 3) : 0;
    const units = lengthSize ? number(start + 2, lengthSize) : first & 15;
    const value = slice(
      start + (lengthSize ? 2 + lengthSize : 1),
      marker === Marker.utf16 ? 2 * units : units,
    );
    if ((room -= value.length) < 0) throw broken();
    values.push(value);
  }
  return values;
}
