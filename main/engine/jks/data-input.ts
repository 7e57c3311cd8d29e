import { TruncatedError } from '../asn1/reader';
import { asBuffer } from '../bytes';

/** The reading side of java.io.DataOutputStream. */
export class DataInput {
  position = 0;
  private readonly source: Buffer;

  constructor(bytes: Uint8Array) {
    this.source = asBuffer(bytes);
  }

  bytes(length: number): Buffer {
    if (length > this.source.length - this.position) throw new TruncatedError();
    return this.source.subarray(this.position, (this.position += length));
  }

  unsigned(size: 1 | 2 | 4): number {
    return this.bytes(size).readUIntBE(0, size);
  }

  /** Bytes after a four-byte length. */
  block(): Buffer {
    return this.bytes(this.unsigned(4));
  }

  /** Modified UTF-8, which encodes each half of a surrogate pair on its own. */
  text(): string {
    const encoded = this.bytes(this.unsigned(2)).toString('latin1');
    return encoded.replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (sequence) => {
      const [first = 0, ...rest] = Buffer.from(sequence, 'latin1');
      return String.fromCharCode(rest.reduce((unit, byte) => (unit << 6) | (byte & 0x3f), first & 0x1f));
    });
  }
}
