import type { Digest } from '../digests';
import { loadHash } from '../hash';

/** H(H(…H(input))), `iterations` times: the cost of PBKDF1 and of PKCS#12's derivation. */
export async function iterateHash(
  digest: Digest,
  input: Uint8Array,
  iterations: number,
): Promise<Uint8Array> {
  const hash = await loadHash(digest);
  let value = hash(input);
  for (let round = 1; round < iterations; round++) value = hash(value);
  return value;
}
