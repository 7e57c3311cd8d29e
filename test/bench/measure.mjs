import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs a whole process and throws unless it succeeds. */
export function timeProcess(program, args, options = {}) {
  const began = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    ...options,
  });
  const ms = performance.now() - began;
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  return { ms, stdout, stderr };
}

/**
 * The contenders take turns, so that a change in the machine's speed falls on all of them. The order is shuffled, since
 * a process starts some milliseconds sooner or later, depending on the one before it. Gives each one's runs.
 */
export async function race(rounds, contenders) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const waiting = Object.keys(contenders);
    while (waiting.length > 0) {
      const [name] = waiting.splice(randomInt(waiting.length), 1);
      runs[name].push(await contenders[name]());
    }
  }
  return runs;
}

export const medianOf = (runs, field = 'ms') => median(runs.map((run) => run[field]));
export const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;
export const millis = (ms) => `${Math.round(ms)} ms`;
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

export function expectCount(found, wanted, who) {
  if (found !== wanted) throw new Error(`${who} found ${found} keys in place of ${wanted}.`);
}
