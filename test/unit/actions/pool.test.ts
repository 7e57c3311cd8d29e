import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Pool } from '../../../main/actions/workers/pool';
import { spread } from '../../../main/actions/workers/spread';
import { Workspace } from '../../../main/actions/workspace';
import { scratchFolder } from '../../support/paths';

/** Replies with its thread's id, after dying as often as the task's shared counter says. */
function standInWorker() {
  const script = join(scratchFolder(), 'worker.cjs');
  writeFileSync(
    script,
    `const { parentPort, threadId } = require('node:worker_threads');
     parentPort.on('message', ({ ticket, args: [deaths] }) => {
       if (deaths === 'hang') return;
       if (Atomics.sub(deaths, 0, 1) > 0) throw new Error('crash');
       parentPort.postMessage({ ticket, result: { ok: true, value: threadId } });
     });`,
  );
  return script;
}

const deaths = (count) => new Int32Array(new SharedArrayBuffer(4)).fill(count);

describe('the worker pool', () => {
  it('runs a task again after one crash, fails it after two, and goes on working', async () => {
    const pool = new Pool({ workerScript: standInWorker() });
    onTestFinished(() => pool.stop());
    expect(await pool.run('open', deaths(1))).toBeGreaterThan(0);
    await expect(pool.run('open', deaths(2))).rejects.toThrow(/crashed twice/);
    expect(await pool.run('open', deaths(0))).toBeGreaterThan(0);
  });

  it('loses its workers, and what they hold, when the library locks', async () => {
    const workspace = new Workspace({ folder: scratchFolder(), workerScript: standInWorker() });
    onTestFinished(() => workspace.close());
    const before = await workspace.pool.run('open', deaths(0));
    const unfinished = workspace.pool.run('open', 'hang');
    workspace.lock();
    await expect(unfinished).rejects.toMatchObject({ code: 'cancelled' });
    expect(await workspace.pool.run('open', deaths(0))).not.toBe(before);
  });

  it('yields results in the order of the inputs, whichever finish first', async () => {
    const inputs = Array.from({ length: 200 }, (_, index) => index);
    const slowFirst = (group) => new Promise((resolve) => setTimeout(resolve, group[0] % 32 ? 0 : 5, group));
    const outputs = [];
    for await (const group of spread(new Pool(), inputs, slowFirst)) outputs.push(...group);
    expect(outputs).toEqual(inputs);
  });
});
