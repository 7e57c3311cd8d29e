import { scrypt as nativeScrypt } from 'node:crypto';
import type { ScryptCost } from './params';

/** Derivations that need more memory than this run one at a time, so that together they stay within the limit. */
const SIDE_BY_SIDE_BYTES = 64 * 2 ** 20;

let lastHungry: Promise<unknown> = Promise.resolve();

export function scrypt(
  params: ScryptCost & { salt: Uint8Array },
  password: Uint8Array,
  length: number,
): Promise<Uint8Array> {
  const { cost: N, blockSize: r, parallelization: p, salt } = params;
  // The caller has checked the limits. `maxmem` only has to be high enough for the runtime not to refuse.
  const maxmem = 128 * r * (N + p + 2);
  const derive = (): Promise<Uint8Array> =>
    new Promise((resolve, reject) =>
      nativeScrypt(password, salt, length, { N, r, p, maxmem }, (error, key) =>
        error ? reject(error) : resolve(key),
      ),
    );
  if (maxmem <= SIDE_BY_SIDE_BYTES) return derive();
  const key = lastHungry.then(derive);
  lastHungry = Promise.allSettled([key]).then(() => undefined);
  return key;
}
