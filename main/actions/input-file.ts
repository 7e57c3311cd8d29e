import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { KeyfoldError } from '../engine/errors';
import { LIMITS } from '../engine/limits';
import { ioError } from '../library/io-error';

/** A file on disk, or bytes from an archive or the clipboard. */
export type InputFile = { path: string } | { bytes: Uint8Array };

export function tooLarge(limit: number): KeyfoldError {
  return new KeyfoldError(
    'too-large',
    `The file is larger than ${limit / 2 ** 20} MiB, the most that Keyfold reads.`,
  );
}

/** The size is checked before reading, and again while reading, since a pipe does not know its size. */
export function readLimited(path: string, limit: number = LIMITS.fileBytes): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = path === '-' || path === '/dev/stdin' ? 0 : openSync(path, 'r');
    const { size } = fstatSync(descriptor);
    if (size > limit) throw tooLarge(limit);
    let buffer = Buffer.allocUnsafeSlow(size + 1);
    let length = 0;
    for (let count; (count = readSync(descriptor, buffer, length, buffer.length - length, null)) > 0;) {
      length += count;
      if (length > limit) throw tooLarge(limit);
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
