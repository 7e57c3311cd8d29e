import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SetupError } from '../../../scripts/runtime/programs.mjs';
import { openWindow, requireDisplay } from '../../../scripts/runtime/window.mjs';
import { KeyfoldError } from '../../engine/errors';
import { defineCommand } from '../arguments';

export const run = defineCommand(
  {
    usage: 'app [FILE...]',
    description: 'Opens the window, and shows the files in it. The first run downloads Electron.',
    operands: { min: 0, max: Infinity, arePaths: true },
    options: {},
  },
  async (_, files) => {
    // npm links to out/main/cli.js from its bin folder.
    const packageFolder = join(realpathSync(process.argv[1] ?? ''), '../../..');
    try {
      requireDisplay('keyfold');
      // Absolute, so that no file name is taken for one of Chromium's switches.
      return await openWindow(
        packageFolder,
        files.map((file) => resolve(file)),
      );
    } catch (error) {
      throw error instanceof SetupError ? new KeyfoldError('io', error.message) : error;
    }
  },
);
