import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PoolOptions } from '../actions/workers/pool';

/** worker.js is built next to cli.js, which npm links to from its bin folder. */
export function poolOptions(): PoolOptions {
  const script = realpathSync(require.main?.filename ?? process.argv[1] ?? '');
  return { workerScript: join(dirname(script), 'worker.js'), useThisThread: true };
}
