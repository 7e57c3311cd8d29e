import { readFileSync, readdirSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

// Time-outs only catch hangs; speed is measured by the benchmarks.
const HANG_MS = 180_000;

/** A folder of `test`. `unit` and `samples` need no build and no outside program. */
function project(name: string, options = {}) {
  const include = [`test/${name}/**/*.test.ts`];
  return { test: { name, include, testTimeout: HANG_MS, hookTimeout: HANG_MS, ...options } };
}

// Loading the source anew for each file takes as long as the tests do. Only those that mock a module need it.
const MOCKING = readdirSync('test/unit', { recursive: true })
  .map((name) => `test/unit/${String(name).replaceAll('\\', '/')}`)
  .filter(
    (path) =>
      path.endsWith('.test.ts') && /vi\.(mock|doMock|resetModules)\(/.test(readFileSync(path, 'utf8')),
  );
const setupFiles = ['test/support/quick-backups.ts'];

export default defineConfig({
  test: {
    projects: [
      project('unit', { setupFiles, isolate: false, exclude: MOCKING }),
      project('unit-mocking', { setupFiles, include: MOCKING }),
      ...['samples', 'interop', 'cli', 'packaging'].map((name) => project(name)),
    ],
    // vitest's default leaves one core idle, which is half of a small build machine.
    maxWorkers: '100%',
    // One line for each file, and none for a test that is merely slow.
    reporters: [['default', { summary: false }]],
    slowTestThreshold: HANG_MS,
  },
});
