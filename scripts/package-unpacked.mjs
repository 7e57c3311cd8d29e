// npm run dist:unpacked [-- OPTION…]: the last build as an app for this machine, from the Electron that the tests use.
import { dirname, join } from 'node:path';
import { findElectron, getElectron } from './runtime/electron.mjs';
import { runInForeground } from './runtime/programs.mjs';
import { ROOT, runScript } from './setup/project.mjs';

await runScript(() => {
  const { binary, version } = findElectron(ROOT) ?? getElectron(ROOT);
  const folder = process.platform === 'darwin' ? join(binary, '../../../..') : dirname(binary);
  const options = [
    '--dir',
    `-c.electronDist=${folder}`,
    `-c.electronVersion=${version}`,
    ...process.argv.slice(2),
  ];
  const builder = join(ROOT, 'node_modules/electron-builder/cli.js');
  return runInForeground(process.execPath, [builder, ...options], { cwd: ROOT });
});
