import { KeyfoldError } from './errors';

const MIB = 1024 * 1024;

/** Past one of these a file is refused as `too-large`, before any key derivation starts. */
export const LIMITS = {
  fileBytes: 16 * MIB,
  /** Packed, and unpacked with every ZIP inside it. */
  zipBytes: 256 * MIB,
  asn1Depth: 64,
  iterationsPerDerivation: 10_000_000,
  iterationsPerFile: 40_000_000,
  scryptBytes: 512 * MIB,
  itemsPerFile: 50_000,
} as const;

export function tooManyItems(): KeyfoldError {
  const limit = LIMITS.itemsPerFile.toLocaleString('en-US');
  return new KeyfoldError(
    'too-large',
    `The file holds more than ${limit} items. Split it into smaller files.`,
  );
}

export function checkItemCount(count: number): void {
  if (count > LIMITS.itemsPerFile) throw tooManyItems();
}

export function tooLarge(limit: number): KeyfoldError {
  return new KeyfoldError(
    'too-large',
    `The file is larger than ${limit / MIB} MiB, the most that Keyfold reads. Check that it is the right file.`,
  );
}

export function checkFileSize(bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes > limit) throw tooLarge(limit);
}
