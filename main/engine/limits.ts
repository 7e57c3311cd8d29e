import { KeyfoldError } from './errors';

const MIB = 1024 * 1024;

/** Past one of these a file is refused as `too-large`, before any key derivation starts. */
export const LIMITS = {
  fileBytes: 16 * MIB,
  asn1Depth: 64,
  iterationsPerDerivation: 10_000_000,
  iterationsPerFile: 40_000_000,
  scryptBytes: 512 * MIB,
  itemsPerFile: 50_000,
} as const;

export function checkItemCount(count: number): void {
  if (count <= LIMITS.itemsPerFile) return;
  throw new KeyfoldError(
    'too-large',
    `The file holds more than ${LIMITS.itemsPerFile.toLocaleString('en')} items. Split it into smaller files.`,
  );
}
