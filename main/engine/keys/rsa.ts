import * as der from '../asn1/der';
import { type Asn1, malformed } from '../asn1/reader';
import { KeyfoldError } from '../errors';
import { KeyOid } from './algorithms';
import type { Derivation, KeyParts } from './derivation';

const MAX_KEY_BYTES = 64 * 1024;

export const RSA_ALGORITHM = der.sequence(der.oid(KeyOid.rsa), der.nullValue());

/** RFC 8017 3.2, short of testing the primes. */
function isConsistent(key: Asn1, n: bigint, e: bigint): boolean {
  const [d = 0n, p = 0n, q = 0n, dp, dq, qInverse = 0n] = [3, 4, 5, 6, 7, 8].map((index) =>
    key.at(index).bigint(),
  );
  // Java writes zeros for a key that it holds without its primes.
  if (p === 0n && q === 0n) return true;
  const primes = [p, q, ...(key.children[9]?.sequence() ?? []).map((other) => other.at(0).bigint())];
  return (
    primes.every((prime) => prime > 2n && (e * d) % (prime - 1n) === 1n) &&
    primes.reduce((product, prime) => product * prime) === n &&
    dp === d % (p - 1n) &&
    dq === d % (q - 1n) &&
    (qInverse * q) % p === 1n
  );
}

export function deriveRsa({ oid, algorithm, key }: KeyParts): Derivation {
  if (key.raw.length > MAX_KEY_BYTES)
    throw new KeyfoldError(
      'too-large',
      'An RSA key is far larger than any in use. Ask the sender for a new copy.',
    );
  const n = key.at(1).bigint();
  const e = key.at(2).bigint();
  if (n === 0n) throw malformed('an RSA key has no modulus');
  return {
    algorithm: oid === KeyOid.rsaPss ? algorithm : RSA_ALGORITHM,
    bits: der.sequence(der.integer(n), der.integer(e)),
    flaw: isConsistent(key, n, e)
      ? undefined
      : /** @shown */ 'its primes and exponents do not fit its modulus',
  };
}
