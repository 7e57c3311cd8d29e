import { chmodSync } from 'node:fs';
import { resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { prebuildKernels } from './main/engine/crypto/lanes/prebuilt';
import { compile, languagesIn, readMessages } from './scripts/translations/catalogs.mjs';

// Each bundle carries the licences of the packages inside it.
const license = { fileName: 'THIRD-PARTY-LICENSES.md' };

// Each language becomes one parsed file, which the main process reads only if that language is chosen.
const catalogs: Plugin = {
  name: 'catalogs',
  generateBundle() {
    for (const language of languagesIn('.')) {
      const source = compile((part) => readMessages('.', language, part));
      this.emitFile({ type: 'asset', fileName: `locales/${language}.json`, source });
    }
  },
};

// The targets are those of the oldest runtime that Keyfold is tested on, Electron 25.
export default defineConfig({
  main: {
    define: { PREBUILT_KERNELS: JSON.stringify(prebuildKernels()) },
    plugins: [{ name: 'command', writeBundle: ({ dir = '' }) => chmodSync(resolve(dir, 'cli.js'), 0o755) }],
    build: {
      target: 'node18',
      license,
      // Native, and optional because only Windows needs it.
      externalizeDeps: { include: ['koffi'] },
      rolldownOptions: {
        // Its warning about slow plugins appears on any busy machine.
        checks: { bundlerTimings: false },
        input: { index: 'main/index.ts', cli: 'main/cli/index.ts', worker: 'main/actions/workers/worker.ts' },
        output: {
          format: 'cjs',
          strict: true,
          // Short ASCII source is read and parsed in half the time, at every start of the command.
          minify: true,
          charset: 'ascii',
          postBanner: ({ name, isEntry }) => (isEntry && name === 'cli' ? '#!/usr/bin/env node' : ''),
          // import() would start Node's ES module loader, which is slow and on Electron 25 cannot read an asar.
          dynamicImportInCjs: false,
          // Each file costs a millisecond to load, and opening a keystore would otherwise need some forty.
          codeSplitting: {
            groups: [
              {
                name: 'reading',
                test: /actions[\\/](inspection|inert-text|workers[\\/](pool|spread))\.ts$/,
                priority: 1,
              },
              { name: 'command', test: /cli[\\/](main|commands[\\/]inspect)\.ts$/ },
            ],
          },
        },
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      rolldownOptions: { input: { index: 'preload/index.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue(), catalogs],
    build: { target: 'chrome114', minify: true, license, rolldownOptions: { input: 'renderer/index.html' } },
  },
});
