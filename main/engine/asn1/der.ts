import { fromBigInt } from '../bytes';
import { Tag, constructedContextTag } from './tags';

/** An encoded value; `undefined` stands for an OPTIONAL field that is left out. */
type Field = Uint8Array | undefined;

function present(fields: Field[]): Uint8Array[] {
  return fields.filter((field) => field !== undefined);
}

export function value(tag: number, content: Uint8Array): Buffer {
  if (content.length < 0x80) return Buffer.concat([Uint8Array.of(tag, content.length), content]);
  const length = fromBigInt(BigInt(content.length));
  return Buffer.concat([Uint8Array.of(tag, 0x80 | length.length), length, content]);
}

export function sequenceOf(fields: Field[]): Buffer {
  return value(Tag.sequence, Buffer.concat(present(fields)));
}

export function sequence(...fields: Field[]): Buffer {
  return sequenceOf(fields);
}

/** Sorted by encoding, as X.690 11.6 asks. */
export function set(...fields: Field[]): Buffer {
  return value(Tag.set, Buffer.concat(present(fields).sort(Buffer.compare)));
}

export function explicit(number: number, ...fields: Field[]): Buffer {
  return value(constructedContextTag(number), Buffer.concat(present(fields)));
}

/** Non-negative integers only. */
export function integer(number: number | bigint): Buffer {
  const bytes = fromBigInt(BigInt(number));
  return value(Tag.integer, (bytes[0] ?? 0) & 0x80 ? Buffer.concat([Uint8Array.of(0), bytes]) : bytes);
}

export function boolean(truth: boolean): Buffer {
  return value(Tag.boolean, Uint8Array.of(truth ? 0xff : 0));
}

export function nullValue(): Buffer {
  return value(Tag.null, new Uint8Array());
}

export function octetString(bytes: Uint8Array): Buffer {
  return value(Tag.octetString, bytes);
}

export function bitString(bytes: Uint8Array, unusedBits = 0): Buffer {
  return value(Tag.bitString, Buffer.concat([Uint8Array.of(unusedBits), bytes]));
}

/** A BIT STRING with these bits set. It ends at the last of them (X.690 11.2.2). */
export function namedBits(bits: number[]): Buffer {
  const length = Math.max(-1, ...bits) + 1;
  const bytes = new Uint8Array(Math.ceil(length / 8));
  for (const bit of bits) bytes[bit >> 3] = (bytes[bit >> 3] ?? 0) | (0x80 >> (bit & 7));
  return bitString(bytes, bytes.length * 8 - length);
}

export function bmpString(text: string): Buffer {
  return value(Tag.bmpString, Buffer.from(text, 'utf16le').swap16());
}

export function oid(dotted: string): Buffer {
  const [first = 0n, second = 0n, ...rest] = dotted.split('.').map(BigInt);
  const bytes = [first * 40n + second, ...rest].flatMap((arc) => {
    const groups = [Number(arc & 0x7fn)];
    for (let high = arc >> 7n; high > 0n; high >>= 7n) groups.unshift(Number(high & 0x7fn) | 0x80);
    return groups;
  });
  return value(Tag.oid, Uint8Array.from(bytes));
}
