import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getElectron } from '../runtime/electron.mjs';
import { mustRun, npmCommand, say, SetupError } from '../runtime/programs.mjs';
import { ensureWindowsNode } from './foreign-packages.mjs';
import { ensureSystemPackages, TO_TEST } from './system-packages.mjs';

export const ROOT = join(fileURLToPath(import.meta.url), '../../..');

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

/** Installs the locked packages, unless every direct dependency is already there in its locked version. */
export function ensureNodeModules() {
  const { dependencies, optionalDependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  const upToDate = Object.keys({ ...dependencies, ...optionalDependencies, ...devDependencies }).every(
    (name) => {
      const manifest = `node_modules/${name}/package.json`;
      return (
        existsSync(join(ROOT, manifest)) &&
        readJson(manifest).version === locked[`node_modules/${name}`]?.version
      );
    },
  );
  if (upToDate) return;
  say('Installing npm packages…');
  // No package needs its install script: keytar and koffi ship a binary for every platform.
  mustRun(...npmCommand(['ci', '--include=dev', '--ignore-scripts', '--loglevel=error']), { cwd: ROOT });
}

/** @returns {undefined} */
export function setUpForTests() {
  ensureNodeModules();
  ensureSystemPackages(TO_TEST);
  getElectron(ROOT);
  ensureWindowsNode();
}

export function build() {
  mustRun(...npmCommand(['run', '--silent', 'build']), { cwd: ROOT });
}

/**
 * Runs a script's body, which may give an exit status.
 * @param {() => Promise<number | undefined> | undefined} body
 */
export async function runScript(body) {
  try {
    process.exitCode = await body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}
