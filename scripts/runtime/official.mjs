import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, fillAtomically } from './cache.mjs';
import { mustRun, npmCommand, say } from './programs.mjs';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

/** @param {string} folder */
const manifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/**
 * The project that holds the `electron` package: the checkout or, for an installed command, a folder in the cache.
 * @param {string} root
 */
function electronProject(root) {
  if (existsSync(join(root, 'node_modules/electron'))) return root;
  return join(cacheFolder(), `electron-${manifest(root).devDependencies.electron.replace(/^\D+/, '')}`);
}

/**
 * Looks without `require('electron')`, which would start a download.
 * @param {string} root
 * @returns {import('./cache.mjs').Electron | undefined}
 */
export function findOfficial(root) {
  const folder = join(electronProject(root), 'node_modules/electron');
  const pathFile = join(folder, 'path.txt');
  if (!existsSync(pathFile)) return undefined;
  const binary = join(folder, 'dist', readFileSync(pathFile, 'utf8'));
  return existsSync(binary) ? { binary, version: manifest(folder).version, fallback: false } : undefined;
}

/**
 * Tries Electron's own installer, which checks the download against the checksums in its package.
 * @param {string} root
 */
export function fetchOfficial(root) {
  say('Downloading Electron… (KEYFOLD_ELECTRON=fallback skips this)');
  const project = electronProject(root);
  if (!existsSync(project)) {
    fillAtomically(project, (draft) => {
      const dependencies = { electron: manifest(root).devDependencies.electron };
      writeFileSync(join(draft, 'package.json'), JSON.stringify({ private: true, dependencies }));
      mustRun(...npmCommand(['install', '--ignore-scripts', '--loglevel=error']), {
        cwd: draft,
        stdio: [0, 2, 2],
      });
    });
  }
  const { status, stderr, error } = spawnSync(
    process.execPath,
    [join(project, 'node_modules/electron/install.js')],
    {
      encoding: 'utf8',
      timeout: DOWNLOAD_TIMEOUT_MS,
    },
  );
  if (status !== 0)
    say(`Electron could not be downloaded: ${error?.message ?? stderr.trim().split('\n')[0]}`);
}
