import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** A failure that the user can act on: its message is printed without a stack. */
export class SetupError extends Error {}

/** @param {string} line */
export function say(line) {
  process.stderr.write(`${line}\n`);
}

/**
 * Runs a program to its end, in this terminal unless `options` says otherwise.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function mustRun(program, args, options) {
  const { status, error } = spawnSync(program, args, { stdio: 'inherit', ...options });
  if (status === 0) return;
  throw new SetupError(
    `${[basename(program), ...args].join(' ')} failed${error ? `: ${error.message}` : '.'}`,
  );
}

/**
 * Runs a program in this terminal, passes on requests to stop, and gives its exit status.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>}
 */
export async function runInForeground(program, args, options) {
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  const stop = () => child.kill();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  try {
    const [status] = await once(child, 'exit');
    return status ?? 1;
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}

/**
 * The program and arguments that run npm with no shell, which `npm.cmd` would need on Windows.
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function npmCommand(args) {
  const script = [
    process.env.npm_execpath,
    join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js'),
  ].find((path) => path?.endsWith('npm-cli.js') && existsSync(path));
  return script ? [process.execPath, [script, ...args]] : ['npm', args];
}
