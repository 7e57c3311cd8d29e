// Shared by `npm start`, the tests and `keyfold app`. It runs before `npm ci`, so it imports no package.
import { FALLBACK_RUNS_HERE, fetchFallback, findFallback } from './fallback.mjs';
import { fetchOfficial, findOfficial } from './official.mjs';
import { say, SetupError } from './programs.mjs';

/** @typedef {import('./cache.mjs').Electron} Electron */

function allowedRuntimes() {
  const choice = process.env.KEYFOLD_ELECTRON || 'auto';
  if (!['auto', 'official', 'fallback'].includes(choice)) {
    throw new SetupError(`KEYFOLD_ELECTRON is “${choice}”. Set it to auto, official or fallback.`);
  }
  return { official: choice !== 'fallback', fallback: choice !== 'official' && FALLBACK_RUNS_HERE };
}

/**
 * The best runtime that is already on this machine.
 * @param {string} root The folder of Keyfold's package.json.
 * @returns {Electron | undefined}
 */
export function findElectron(root) {
  const allowed = allowedRuntimes();
  return (
    (allowed.official ? findOfficial(root) : undefined) ?? (allowed.fallback ? findFallback() : undefined)
  );
}

/**
 * The official Electron where it can be downloaded, or else the fallback runtime. Says which.
 * @param {string} root
 * @returns {Electron}
 */
export function getElectron(root) {
  const allowed = allowedRuntimes();
  if (allowed.official && !findOfficial(root)) fetchOfficial(root);
  if (allowed.fallback && !findElectron(root)) fetchFallback();
  const electron = findElectron(root);
  if (!electron) {
    throw new SetupError(
      'Keyfold has no Electron to run on. Allow access to github.com or set ELECTRON_MIRROR, and try again. ' +
        'The fallback runtime needs Linux x64 and KEYFOLD_ELECTRON other than “official”.',
    );
  }
  say(
    electron.fallback
      ? `Using the fallback runtime, Electron ${electron.version}. It is old: use it for tests and trials, not for real keys.`
      : `Using the official Electron ${electron.version}.`,
  );
  return electron;
}

/** Chromium refuses to start as root with its sandbox on. */
export const SANDBOX_ARGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
