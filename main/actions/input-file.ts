import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS, checkFileSize } from '../engine/limits';
import { ioError } from '../files/io-error';

/** A file on disk, or bytes from an archive or the clipboard. */
export type InputFile = { path: string } | { bytes: Uint8Array };

/** The size is checked before reading, and again while reading, since a pipe does not know its size. */
export function readLimited(path: string, limit: number = LIMITS.fileBytes): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = path === '-' || path === '/dev/stdin' ? 0 : openSync(path, 'r');
    const { size } = fstatSync(descriptor);
    checkFileSize(size, limit);
    let buffer = Buffer.allocUnsafeSlow(size + 1);
    let length = 0;
    for (let count; (count = readSync(descriptor, buffer, length, buffer.length - length, null)) > 0;) {
      length += count;
      checkFileSize(length, limit);
      if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2 + 4096);
    }
    return buffer.subarray(0, length);
  } catch (error) {
    throw ioError('read', path, error);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

export function readInput(input: InputFile): Uint8Array {
  return 'bytes' in input ? input.bytes : readLimited(input.path);
}

export function startsAsZip(input: InputFile): boolean {
  if ('bytes' in input) return Buffer.from(input.bytes.subarray(0, 2)).toString() === 'PK';
  const start = Buffer.alloc(2);
  const descriptor = openSync(input.path, 'r');
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  return start.toString() === 'PK';
}
