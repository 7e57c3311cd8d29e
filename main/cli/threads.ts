import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PoolOptions } from '../actions/workers/pool';

/**
 * Over a thousand files, the optimizer of Node 20 and Electron 25 takes a quarter of the processor's time to speed up
 * code that then has little left to do. These flags keep it to the hot loops, and collect garbage less often.
 * Later versions have other flags, and a quicker tier.
 */
async function restrainOptimizer(): Promise<void> {
  if (!/^11\.[34]\./.test(process.versions.v8)) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString(
    '--no-turbo-inlining --interrupt-budget=1000000 --no-parallel-scavenge --semi-space-growth-factor=8',
  );
}

/** worker.js is built next to cli.js, which npm links to from its bin folder. */
export function poolOptions(): PoolOptions {
  const script = realpathSync(process.argv[1] ?? '');
  return {
    workerScript: join(dirname(script), 'worker.js'),
    useThisThread: true,
    onWiden: () => void restrainOptimizer(),
  };
}
