import { scrypt as nativeScrypt } from 'node:crypto';
import type { ScryptCost } from './params';

export function scrypt(
  params: ScryptCost & { salt: Uint8Array },
  password: Uint8Array,
  length: number,
): Promise<Uint8Array> {
  const { cost: N, blockSize: r, parallelization: p, salt } = params;
  // The caller has checked the limits; this is only the runtime's own reckoning of the same memory.
  const maxmem = 128 * r * (N + p + 2);
  return new Promise((resolve, reject) =>
    nativeScrypt(password, salt, length, { N, r, p, maxmem }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}
