import { defineConfig } from 'vitest/config';

/** Each is a folder of `test`. The first two need no build and no outside program. */
const PROJECTS = ['unit', 'samples', 'interop', 'cli', 'packaging'];

// Time-outs only catch hangs; speed is measured by the benchmarks.
const HANG_MS = 180_000;

export default defineConfig({
  test: {
    projects: PROJECTS.map((name) => ({
      test: {
        name,
        include: [`test/${name}/**/*.test.ts`],
        testTimeout: HANG_MS,
        hookTimeout: HANG_MS,
        setupFiles: name === 'unit' ? ['test/support/quick-backups.ts'] : [],
      },
    })),
    // vitest's default leaves one core idle, which is half of a small build machine.
    maxWorkers: '100%',
    // One line for each file, and none for a test that is merely slow.
    reporters: [['default', { summary: false }]],
    slowTestThreshold: HANG_MS,
  },
});
