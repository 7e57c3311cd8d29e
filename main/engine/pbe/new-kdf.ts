import { randomBytes } from 'node:crypto';
import * as der from '../asn1/der';
import { type Digest, SHA1 } from '../crypto/digests';
import type { ScryptCost } from '../crypto/kdf/params';
import { KeyfoldError, hasCode } from '../errors';
import { LIMITS } from '../limits';
import { checkScrypt } from './cost';
import { Oid } from './identifiers';
import type { HashKdf, Kdf, ScryptKdf } from './scheme';

export interface KdfOptions {
  /** 2,048 unless given, as in OpenSSL. */
  iterations?: number;
  /** In bytes; 8 unless given, as in OpenSSL 3.0. PBES1 always has 8. */
  saltLength?: number;
}

/** Nothing is written that Keyfold would refuse to read. */
export function newHashKdf(digest: Digest, { iterations = 2048, saltLength = 8 }: KdfOptions): HashKdf {
  if (!Number.isInteger(iterations) || iterations < 1 || iterations > LIMITS.iterationsPerDerivation) {
    const most = LIMITS.iterationsPerDerivation.toLocaleString('en-US');
    throw new KeyfoldError('invalid', `The iteration count must be a whole number from 1 to ${most}.`, {
      field: 'iterations',
    });
  }
  return { type: 'hash', digest, salt: randomBytes(saltLength), iterations };
}

export function newScryptKdf(costs: Partial<ScryptCost>, { saltLength = 8 }: KdfOptions): ScryptKdf {
  const { cost = 16384, blockSize = 8, parallelization = 1 } = costs;
  const kdf: ScryptKdf = { type: 'scrypt', salt: randomBytes(saltLength), cost, blockSize, parallelization };
  try {
    checkScrypt(kdf);
    return kdf;
  } catch (error) {
    if (!hasCode(error, 'too-large', 'damaged')) throw error;
    const memory = `${LIMITS.scryptBytes / 2 ** 20} MiB`;
    throw new KeyfoldError(
      'invalid',
      `scrypt needs a power of two for N, positive r and p, and at most ${memory} of memory.`,
    );
  }
}

export function encodeHmac({ hmac, label }: Digest): Buffer {
  if (!hmac)
    throw new KeyfoldError('invalid', `PKCS#5 has no identifier for HMAC with ${label}. Try sha256.`);
  return der.sequence(der.oid(hmac.oid), der.nullValue());
}

/** RFC 8018 A.2 and RFC 7914 7.1. */
export function encodeKdf(kdf: Kdf): Buffer {
  const salt = der.octetString(kdf.salt);
  const keyLength = kdf.keyLength ? der.integer(kdf.keyLength) : undefined;
  if (kdf.type === 'scrypt') {
    const costs = [kdf.cost, kdf.blockSize, kdf.parallelization].map((number) => der.integer(number));
    return der.sequence(der.oid(Oid.scrypt), der.sequence(salt, ...costs, keyLength));
  }
  const prf = kdf.digest === SHA1 ? undefined : encodeHmac(kdf.digest);
  return der.sequence(der.oid(Oid.pbkdf2), der.sequence(salt, der.integer(kdf.iterations), keyLength, prf));
}
