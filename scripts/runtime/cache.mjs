import { existsSync, mkdirSync, mkdtempSync, renameSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { removeTree } from './remove-tree.mjs';

/** @typedef {{ binary: string, version: string, fallback: boolean }} Electron A runtime that is ready to start. */

/** Where downloaded runtimes are kept, for every checkout and installation of one user. */
export function cacheFolder() {
  const { KEYFOLD_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (KEYFOLD_CACHE) return resolve(KEYFOLD_CACHE);
  if (process.platform === 'win32') return join(LOCALAPPDATA || homedir(), 'keyfold-cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Caches/keyfold');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'keyfold');
}

/**
 * Makes `folder` appear whole or not at all, so that an interrupted download is never taken for a runtime.
 * @param {string} folder
 * @param {(draft: string) => void} fill
 */
export function fillAtomically(folder, fill) {
  mkdirSync(dirname(folder), { recursive: true });
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    fill(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    removeTree(draft);
  }
}
