import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { NO_KEYRING } from '../../scripts/session/keyring.mjs';
import { CLI, scratchFolder } from './paths';
import { run } from './tools';

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The built command on a library of its own. It has no terminal, and no keychain unless `env` gives it one. */
export function commandLine(env = {}, home = join(scratchFolder(), 'library')) {
  const options = (extra) => ({
    env: { ...process.env, ...NO_KEYRING, KEYFOLD_HOME: home, ...env, ...extra },
    detached: true,
  });
  const keyfold = (...args) => run(process.execPath, [CLI, ...args], options());
  return {
    home,
    keyfold,
    must(...args) {
      const result = keyfold(...args);
      if (result.status !== 0)
        throw new Error(`keyfold ${args[0]} exited with ${result.status}: ${result.stderr}`);
      return result;
    },
    list: (...args) => jsonLines(keyfold('list', '--json', ...args).text),
    /** Without waiting. `fault` is for test/support/faults.cjs. */
    start(args, fault = undefined) {
      const preload = fault ? ['--require', join(import.meta.dirname, 'faults.cjs')] : [];
      const child = spawn(process.execPath, [...preload, CLI, ...args], {
        ...options({ KEYFOLD_TEST_FAULT: JSON.stringify(fault ?? null) }),
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      const output = { text: '', stderr: '' };
      child.stdout.on('data', (data) => (output.text += data));
      child.stderr.on('data', (data) => (output.stderr += data));
      const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
      return { child, ended };
    },
  };
}
