import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PoolOptions } from '../actions/workers/pool';

/** By V8's version, since it prints an error for a flag that it does not know. */
const LATER_OPTIMIZING: Partial<Record<string, string>> = {
  '11.3': '--interrupt-budget=1000000',
  '11.4': '--invocation-count-for-turbofan=30000',
};

/**
 * Over a thousand files, the optimizer of Node 20 and Electron 25 takes a quarter of the processor's time to speed up
 * code that then has little left to do. These flags keep it to the hot loops, and collect garbage less often.
 * Later versions have other flags, and a quicker tier.
 */
async function restrainOptimizer(): Promise<void> {
  const later = LATER_OPTIMIZING[process.versions.v8.split('.', 2).join('.')];
  if (!later) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString(`--no-turbo-inlining ${later} --no-parallel-scavenge --semi-space-growth-factor=8`);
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
