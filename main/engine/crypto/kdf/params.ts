import type { Digest } from '../digests';

export interface HashParams {
  digest: Digest;
  salt: Uint8Array;
  iterations: number;
}

/** RFC 7914's N, r and p. */
export interface ScryptCost {
  cost: number;
  blockSize: number;
  parallelization: number;
}
