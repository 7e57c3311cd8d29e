import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,interop,cli,packaging}/**/*.test.ts'],
    // vitest's default leaves one core idle, which is half of a small build machine.
    maxWorkers: '100%',
    // Time-outs only catch hangs; speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
