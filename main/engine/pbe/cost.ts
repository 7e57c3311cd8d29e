import { malformed } from '../asn1/reader';
import { KeyfoldError } from '../errors';
import { LIMITS } from '../limits';
import type { Mac, Scheme, ScryptKdf } from './scheme';

const count = (value: number): string =>
  Number.isSafeInteger(value) ? value.toLocaleString('en-US') : /** @shown */ 'countless';

function tooCostly(/** @fills asked */ asked: string, limit: string): KeyfoldError {
  return new KeyfoldError(
    'too-large',
    `The file asks for ${asked}, and Keyfold’s limit is ${limit}. Ask the sender to export it with the usual settings.`,
  );
}

function checkIterations(iterations: number): number {
  if (iterations <= LIMITS.iterationsPerDerivation) return iterations;
  throw tooCostly(`${count(iterations)} iterations to derive a key`, count(LIMITS.iterationsPerDerivation));
}

/** Returns N·r·p, since each of those steps takes about as long as an iteration of PBKDF2. */
export function checkScrypt({ cost, blockSize, parallelization }: ScryptKdf): number {
  const mebibytes = (bytes: number): string => `${count(Math.ceil(bytes / 2 ** 20))} MiB`;
  const bytes = 128 * blockSize * Math.max(cost, parallelization);
  if (bytes > LIMITS.scryptBytes)
    throw tooCostly(`${mebibytes(bytes)} of memory for scrypt`, mebibytes(LIMITS.scryptBytes));
  // RFC 7914 section 2.
  const isSound =
    cost > 1 &&
    (cost & (cost - 1)) === 0 &&
    cost < 2 ** (16 * blockSize) &&
    parallelization > 0 &&
    [cost, blockSize, parallelization].every(Number.isInteger);
  if (!isSound) throw malformed('scrypt’s parameters make no sense');
  return checkIterations(cost * blockSize * parallelization);
}

function iterationsOf(part: Scheme | Mac): number {
  if (part.kind === 'jks') return 0;
  if (part.kdf.type === 'scrypt') return checkScrypt(part.kdf);
  // PBKDF2 starts over for each block of its output, and here the file chooses how many there are.
  const blocks = part.kind === 'pbmac1' ? Math.ceil(part.kdf.keyLength / part.kdf.digest.size) : 1;
  return blocks * checkIterations(part.kdf.iterations);
}

/**
 * Refuses parts that cost too much, alone or together with the iterations that their file has `spent` already.
 * Returns the new total, for the parts that only come to light after decrypting these.
 */
export function enforceCost(parts: readonly (Scheme | Mac)[], spent = 0): number {
  const total = parts.reduce((sum, part) => sum + iterationsOf(part), spent);
  if (total > LIMITS.iterationsPerFile)
    throw tooCostly(`${count(total)} iterations in all`, count(LIMITS.iterationsPerFile));
  return total;
}
