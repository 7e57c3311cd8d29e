import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  // Windows on one display share the keyboard focus and the clipboard. Only on Linux does each worker get its own.
  workers: process.platform === 'linux' ? 2 : 1,
  // Time-outs only catch hangs; speed is measured by the benchmarks.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: process.env.CI === 'true',
  reporter: 'list',
  // Node loads the set-up scripts as they are; Playwright would rewrite them as CommonJS.
  build: { external: ['**/scripts/**/*.mjs'] },
});
