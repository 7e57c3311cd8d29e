import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { SetupError } from '../runtime/programs.mjs';

/** @typedef {{ firstLine: Promise<string>, stop: () => Promise<void> }} Daemon */

/**
 * Starts a server. It is stopped, at the latest, when this process exits.
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: NodeJS.ProcessEnv, input?: string }} [options]
 * @returns {Promise<Daemon>}
 */
export async function startDaemon(program, args, { env, input } = {}) {
  const child = spawn(program, args, { env, stdio: ['pipe', 'pipe', 'ignore'] });
  const kill = () => child.kill();
  process.on('exit', kill);
  child.on('close', () => process.off('exit', kill));
  child.stdin.on('error', kill).end(input);

  await once(child, 'spawn').catch(() => {
    throw new SetupError(`${program} is not installed. Run: npm run setup`);
  });
  return {
    firstLine: new Promise((resolve) => {
      child.stdout.once('data', (data) => resolve(String(data).trim())).once('close', () => resolve(''));
    }),
    async stop() {
      if (kill()) await once(child, 'exit');
    },
  };
}
