// RFC 8018 5.2.
import { pbkdf2 as nativePbkdf2, pbkdf2Sync } from 'node:crypto';
import { promisify } from 'node:util';
import { isNative, loadHmac } from '../hash';
import { xor } from '../words';
import type { HashParams } from './params';

/** Up to here a derivation takes a few milliseconds, and handing it to another thread costs more than it saves. */
const MAX_ITERATIONS_IN_PLACE = 10_000;

const onThreadPool = promisify(nativePbkdf2);

async function portablePbkdf2(
  { digest, salt, iterations }: HashParams,
  password: Uint8Array,
  length: number,
): Promise<Uint8Array> {
  const hmac = await loadHmac(digest, password);
  const blocks = Array.from({ length: Math.ceil(length / digest.size) }, (_, index) => {
    let link = hmac(Buffer.concat([salt, Uint8Array.of(0, 0, 0, index + 1)]));
    let sum = link;
    for (let round = 1; round < iterations; round++) sum = xor(sum, (link = hmac(link)));
    return sum;
  });
  return Buffer.concat(blocks, length);
}

export async function pbkdf2(params: HashParams, password: Uint8Array, length: number): Promise<Uint8Array> {
  const { digest, salt, iterations } = params;
  if (!isNative(digest)) return portablePbkdf2(params, password, length);
  const derive = iterations <= MAX_ITERATIONS_IN_PLACE ? pbkdf2Sync : onThreadPool;
  return derive(password, salt, iterations, length, digest.name);
}
