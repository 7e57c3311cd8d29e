// Assembling a kernel takes longer than opening a file with it, so the build assembles the two that ordinary files need.
import { assemble } from './assemble';
import { FOUR_LANES, type Machine } from './machine';
import { sha1 } from './sha1';
import { sha2 } from './sha2';

type Prebuilt = Partial<Record<string, string>>;

/** The build defines this as what `prebuildKernels` returns. */
declare const PREBUILT_KERNELS: Prebuilt | undefined;

/** As base64, by the hash's name. */
export function prebuildKernels(): Prebuilt {
  return {
    sha1: Buffer.from(assemble(sha1(), FOUR_LANES, 20)).toString('base64'),
    sha256: Buffer.from(assemble(sha2(256), FOUR_LANES, 32)).toString('base64'),
  };
}

export function prebuiltKernel(hash: string, machine: Machine): Uint8Array<ArrayBuffer> | undefined {
  const base64 = typeof PREBUILT_KERNELS === 'object' && machine === FOUR_LANES && PREBUILT_KERNELS[hash];
  return base64 ? Buffer.from(base64, 'base64') : undefined;
}
