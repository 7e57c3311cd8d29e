// RFC 7292 appendix B.2.
import { sameBytes } from '../../bytes';
import { iterateHash } from './iterate';
import type { HashParams } from './params';

export const Purpose = { key: 1, iv: 2, mac: 3 } as const;

/** Step 6C on one block of I, in place. */
type Adder = (block: Uint8Array, hash: Uint8Array) => void;

/** Returns the carry. */
function add(block: Uint8Array, hash: Uint8Array): number {
  let carry = 1;
  for (let i = block.length - 1; i >= 0; i--) {
    carry += block[i]! + hash[i % hash.length]!;
    block[i] = carry;
    carry >>= 8;
  }
  return carry;
}

/** OpenSSL before 0.9.6a wrote the sum without its leading zeros, and left the block's last bytes as they were. */
function addAsOldOpenSsl(block: Uint8Array, hash: Uint8Array): void {
  const sum = new Uint8Array(block);
  const overflowed = add(sum, hash) > 0;
  block.set(overflowed ? sum : sum.subarray(sum.findIndex((byte) => byte !== 0)));
}

/** Steps 1 to 4: D, S and P in one buffer. */
function initialInput(
  { digest: { blockSize }, salt }: HashParams,
  password: Uint8Array,
  purpose: number,
): Buffer {
  const passwordAt = blockSize * (1 + Math.ceil(salt.length / blockSize));
  const input = Buffer.alloc(passwordAt + blockSize * Math.ceil(password.length / blockSize), purpose);
  if (salt.length > 0) input.fill(salt, blockSize, passwordAt);
  if (password.length > 0) input.fill(password, passwordAt);
  return input;
}

function nextInput(input: Uint8Array, blockSize: number, hash: Uint8Array, adder: Adder): Buffer {
  const next = Buffer.from(input);
  for (let at = blockSize; at < next.length; at += blockSize) adder(next.subarray(at, at + blockSize), hash);
  return next;
}

async function expand(
  params: HashParams,
  first: Uint8Array,
  length: number,
  adder: Adder,
): Promise<Uint8Array> {
  const { digest, iterations } = params;
  const hash = await iterateHash(digest, first, iterations);
  if (length <= hash.length) return hash.subarray(0, length);
  const next = nextInput(first, digest.blockSize, hash, adder);
  return Buffer.concat([hash, await expand(params, next, length - hash.length, adder)]);
}

/** `password` is already a BMPString with its terminator, or no bytes at all. */
export function pkcs12Kdf(
  params: HashParams,
  password: Uint8Array,
  purpose: number,
  length: number,
): Promise<Uint8Array> {
  return expand(params, initialInput(params, password, purpose), length, add);
}

/**
 * The cipher key that OpenSSL before 0.9.6a derived in place of `soundKey`, or null where the two agree. The fault
 * strikes between hash blocks and no key has more than two, so the sound key's first block tells at no cost.
 */
export async function faultyPkcs12Key(
  params: HashParams,
  password: Uint8Array,
  soundKey: Uint8Array,
): Promise<Uint8Array | null> {
  const { size, blockSize } = params.digest;
  if (soundKey.length <= size) return null;
  const hash = soundKey.subarray(0, size);
  const input = initialInput(params, password, Purpose.key);
  const faulty = nextInput(input, blockSize, hash, addAsOldOpenSsl);
  if (sameBytes(faulty, nextInput(input, blockSize, hash, add))) return null;
  return Buffer.concat([hash, await expand(params, faulty, soundKey.length - size, addAsOldOpenSsl)]);
}
