import { toBigInt } from '../bytes';
import { KeyfoldError, hasCode } from '../errors';
import { LIMITS, tooManyItems } from '../limits';
import { CONSTRUCTED, Tag, constructedContextTag } from './tags';

const MAX_CHILDREN = 4 * LIMITS.itemsPerFile;
/** Bounds the memory that one structure can take; a file at the limit of items needs about two thirds of it. */
const MAX_VALUES = 24 * LIMITS.itemsPerFile;
const MAX_OID_BYTES = 128;

interface Source {
  bytes: Uint8Array;
  valuesRead: number;
}

/** A value that claims more bytes than there are. */
export class TruncatedError extends KeyfoldError {
  constructor(readonly missingBytes?: number) {
    super('damaged', 'The file is cut short. Download or copy it again.');
  }
}

export function malformed(/** @shown */ cause: string): KeyfoldError {
  return new KeyfoldError('damaged', `The file is damaged: ${cause}. Ask the sender for a new copy.`);
}

/**
 * One BER value, as a view of the bytes that it came from. Children are parsed on demand, so `raw` is always the
 * original encoding and nothing is spent on parts that nobody reads.
 */
export class Asn1 {
  private parsedChildren: Asn1[] | undefined;

  private constructor(
    readonly tag: number,
    private readonly source: Source,
    private readonly start: number,
    private readonly contentStart: number,
    private readonly contentEnd: number,
    private readonly end: number,
    private readonly depth: number,
  ) {}

  /** Reads the first value; bytes after it are the caller's business (compare `raw.length`). */
  static parse(bytes: Uint8Array): Asn1 {
    return Asn1.parseAt({ bytes, valuesRead: 0 }, 0, bytes.length, 1);
  }

  private static parseAt(source: Source, start: number, limit: number, depth: number): Asn1 {
    if (depth > LIMITS.asn1Depth) {
      throw new KeyfoldError(
        'too-large',
        `The file is nested more than ${LIMITS.asn1Depth} levels deep, which no keystore is. Ask the sender for a new copy.`,
      );
    }
    if (++source.valuesRead > MAX_VALUES) throw tooManyItems();
    let position = start;
    const nextByte = (): number => {
      if (position >= limit) throw new TruncatedError();
      return source.bytes[position++] ?? 0;
    };
    const tag = nextByte();
    if ((tag & 0x1f) === 0x1f) while (nextByte() & 0x80);
    let length = nextByte();
    if (length === 0x80) return Asn1.parseIndefinite(tag, source, start, position, limit, depth);
    if (length > 0x80) {
      let count = length & 0x7f;
      if (count > 8) throw malformed('a length field makes no sense');
      for (length = 0; count > 0; count--) length = length * 256 + nextByte();
    }
    const end = position + length;
    if (end > limit) throw new TruncatedError(end - limit);
    return new Asn1(tag, source, start, position, end, end, depth);
  }

  private static parseIndefinite(
    tag: number,
    source: Source,
    start: number,
    contentStart: number,
    limit: number,
    depth: number,
  ): Asn1 {
    if (!(tag & CONSTRUCTED)) throw malformed('a simple value has no length');
    let position = contentStart;
    while (position + 1 >= limit || source.bytes[position] !== 0 || source.bytes[position + 1] !== 0) {
      position = Asn1.parseAt(source, position, limit, depth + 1).end;
    }
    return new Asn1(tag, source, start, contentStart, position, position + 2, depth);
  }

  get raw(): Uint8Array {
    return this.source.bytes.subarray(this.start, this.end);
  }

  get content(): Uint8Array {
    return this.source.bytes.subarray(this.contentStart, this.contentEnd);
  }

  get children(): Asn1[] {
    if (this.parsedChildren) return this.parsedChildren;
    if (!(this.tag & CONSTRUCTED)) throw malformed('a simple value stands where a structure belongs');
    const children: Asn1[] = [];
    for (let position = this.contentStart; position < this.contentEnd;) {
      if (children.length === MAX_CHILDREN) throw tooManyItems();
      const child = Asn1.parseAt(this.source, position, this.contentEnd, this.depth + 1);
      children.push(child);
      position = child.end;
    }
    return (this.parsedChildren = children);
  }

  /** Parses every level now, which finds a broken structure and holds it to the limits. */
  readAll(): void {
    if (this.tag & CONSTRUCTED) for (const child of this.children) child.readAll();
  }

  expect(tag: number): this {
    if (this.tag !== tag) throw malformed('a value has the wrong type');
    return this;
  }

  sequence(): Asn1[] {
    return this.expect(Tag.sequence).children;
  }

  /** A child that must be there. */
  at(index: number): Asn1 {
    const child = this.children[index];
    if (!child) throw malformed('a field is missing');
    return child;
  }

  /** The value inside the optional child `[number] EXPLICIT`. */
  explicit(number: number): Asn1 | undefined {
    const tag = constructedContextTag(number);
    return this.children.find((child) => child.tag === tag)?.at(0);
  }

  /** An OCTET STRING, or a string under another tag, with BER's chunks joined (X.690 8.7.3). */
  octets(tag: number = Tag.octetString): Uint8Array {
    if (this.tag !== (tag | CONSTRUCTED)) return this.expect(tag).content;
    return Buffer.concat(this.children.map((chunk) => chunk.octets()));
  }

  /** A BIT STRING without its count of unused bits, with BER's chunks joined (X.690 8.6.4). */
  bits(tag: number = Tag.bitString): Uint8Array {
    if (this.tag !== (tag | CONSTRUCTED)) return this.expect(tag).content.subarray(1);
    return Buffer.concat(this.children.map((chunk) => chunk.bits()));
  }

  /** How many bits at the end of a BIT STRING are unused. Of BER's chunks only the last has any. */
  get unusedBits(): number {
    return (this.tag & CONSTRUCTED ? this.children.at(-1)?.unusedBits : this.content[0]) ?? 0;
  }

  /** An INTEGER read as unsigned, since some producers leave out the sign byte. */
  bigint(): bigint {
    return toBigInt(this.expect(Tag.integer).content);
  }

  /** A count or a version; inexact past 2^53, which is past every limit. */
  number(): number {
    return this.expect(Tag.integer).content.reduce((value, byte) => value * 256 + byte, 0);
  }

  boolean(): boolean {
    return this.expect(Tag.boolean).content.some((byte) => byte !== 0);
  }

  oid(tag: number = Tag.oid): string {
    this.expect(tag);
    const length = this.contentEnd - this.contentStart;
    if (length === 0 || length > MAX_OID_BYTES) throw malformed('an object identifier makes no sense');
    let text = '';
    let arc: number | bigint = 0;
    for (let position = this.contentStart; position < this.contentEnd; position++) {
      const byte = this.source.bytes[position] ?? 0;
      // Arcs under 2.25 are UUIDs, which outgrow a number.
      arc =
        typeof arc === 'number' && arc < 2 ** 45
          ? arc * 128 + (byte & 0x7f)
          : BigInt(arc) * 128n + BigInt(byte & 0x7f);
      if (byte & 0x80) continue;
      if (text) text += `.${arc}`;
      else text = arc < 80 ? `${Math.floor(Number(arc) / 40)}.${Number(arc) % 40}` : `2.${BigInt(arc) - 80n}`;
      arc = 0;
    }
    return text;
  }
}

/** For parts whose damage must not hide the rest, such as one extension of a certificate. */
export function unlessMalformed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (hasCode(error, 'damaged')) return undefined;
    throw error;
  }
}

/** Whether the bytes begin with a SEQUENCE and hold all of it. */
export function isWhole(bytes: Uint8Array): boolean {
  return bytes[0] === Tag.sequence && unlessMalformed(() => Asn1.parse(bytes)) !== undefined;
}
