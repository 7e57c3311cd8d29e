import type { Pool } from './pool';

/** Enough files in flight to fill the key derivation's SIMD lanes and to make a message's cost small. */
export const MAX_GROUP = 16;
/** A worker takes about as long to start as this many ordinary files take to open. */
const FILES_WORTH_A_WORKER = 100;
const SLOW_AFTER_MS = 100;

/** Runs `work` on groups of inputs across the pool's threads, and yields the outputs in the inputs' order. */
export async function* spread<Input, Output>(
  pool: Pool,
  inputs: Input[],
  work: (group: Input[]) => Promise<Output[]>,
  maxGroup = MAX_GROUP,
): AsyncGenerator<Output[]> {
  if (inputs.length >= FILES_WORTH_A_WORKER) pool.widen();
  // A few files with many iterations are worth workers too, but that shows only once they have begun.
  const slowStart = setTimeout(() => pool.widen(), SLOW_AFTER_MS).unref();
  const size = Math.max(1, Math.min(maxGroup, Math.floor(inputs.length / (4 * pool.maxThreads))));
  const inFlight: Promise<Output[]>[] = [];
  let next = 0;
  const fill = (): void => {
    for (; next < inputs.length && inFlight.length < 2 * pool.capacity; next += size) {
      const outputs = work(inputs.slice(next, next + size));
      // A failure surfaces when its turn comes; until then it must not count as unhandled.
      outputs.catch(() => undefined);
      inFlight.push(outputs);
    }
  };
  try {
    fill();
    for (let oldest = inFlight.shift(); oldest; oldest = inFlight.shift()) {
      const outputs = await oldest;
      fill();
      yield outputs;
    }
  } finally {
    clearTimeout(slowStart);
  }
}
