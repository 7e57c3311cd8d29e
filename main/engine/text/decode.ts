import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../bytes';

type ByteOrder = 'BE' | 'LE';

export function decodeUtf8OrLatin1(bytes: Uint8Array): string {
  const buffer = asBuffer(bytes);
  const text = buffer.toString('utf8');
  return text.includes('\ufffd') && !isUtf8(buffer) ? buffer.toString('latin1') : text;
}

export function decodeUtf16(bytes: Uint8Array, order: ByteOrder): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (order === 'BE' ? units.swap16() : units).toString('utf16le');
}

export function decodeUtf32(bytes: Uint8Array, order: ByteOrder): string {
  const source = asBuffer(bytes);
  const units = Buffer.alloc(source.length);
  let length = 0;
  for (let position = 0; position + 4 <= source.length; position += 4) {
    const point = order === 'BE' ? source.readUInt32BE(position) : source.readUInt32LE(position);
    if (point <= 0xffff) length = units.writeUInt16LE(point, length);
    else length += units.write(point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point), length, 'utf16le');
  }
  return units.toString('utf16le', 0, length);
}

/** `zeros` is where ASCII text has its zero bytes, in each group of four. UTF-32's marks begin like UTF-16's. */
const WIDE_ENCODINGS = [
  { mark: 'fffe0000', zeros: '0111', decode: decodeUtf32, order: 'LE' },
  { mark: '0000feff', zeros: '1110', decode: decodeUtf32, order: 'BE' },
  { mark: 'fffe', zeros: '0101', decode: decodeUtf16, order: 'LE' },
  { mark: 'feff', zeros: '1010', decode: decodeUtf16, order: 'BE' },
] as const;

const SAMPLE_BYTES = 4096;

function zeroPattern(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  return [0, 1, 2, 3]
    .map((column) => {
      let balance = 0;
      for (let position = column; position < sample.length; position += 4)
        balance += sample[position] ? -1 : 1;
      return balance > 0 ? '1' : '0';
    })
    .join('');
}

/** Text as an editor or a shell saved it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const head = asBuffer(bytes).toString('hex', 0, 4);
  const zeros = zeroPattern(bytes);
  const wide =
    WIDE_ENCODINGS.find(({ mark }) => head.startsWith(mark)) ??
    WIDE_ENCODINGS.find((encoding) => encoding.zeros === zeros);
  if (wide) return wide.decode(bytes, wide.order).replace(/^\ufeff/, '');
  return decodeUtf8OrLatin1(bytes.subarray(head.startsWith('efbbbf') ? 3 : 0));
}
