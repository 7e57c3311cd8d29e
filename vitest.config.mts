import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,interop,cli,packaging}/**/*.test.ts'],
    // Time-outs only catch hangs; speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
