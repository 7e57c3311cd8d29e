import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cacheFolder } from '../runtime/cache.mjs';
import { runInForeground, say, SetupError } from '../runtime/programs.mjs';
import { startDaemon } from './daemon.mjs';
import { NO_KEYRING, startKeyring } from './keyring.mjs';

const XDG_FOLDERS = [
  'XDG_CONFIG_HOME',
  'XDG_DATA_HOME',
  'XDG_CACHE_HOME',
  'XDG_STATE_HOME',
  'XDG_RUNTIME_DIR',
];

export async function startDisplay() {
  const args = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const { firstLine, stop } = await startDaemon('Xvfb', args);
  return { env: { DISPLAY: `:${await firstLine}`, XDG_SESSION_TYPE: 'x11' }, stop };
}

/**
 * Runs a program away from the user's library and, on Linux, from their display, keyring and NSS database.
 * @param {string} program
 * @param {string[]} args
 */
export async function runInSession(program, args) {
  const folder = mkdtempSync(join(tmpdir(), 'keyfold-session-'));
  /** @type {NodeJS.ProcessEnv} */
  const env = { ...process.env, KEYFOLD_CACHE: cacheFolder(), KEYFOLD_HOME: join(folder, 'library') };
  // Node spends 50 ms on this file at each start, and the tests start thousands. Only npm needs it.
  if (env.NODE_EXTRA_CA_CERTS)
    Object.assign(env, { NPM_EXTRA_CA_CERTS: env.NODE_EXTRA_CA_CERTS, NODE_EXTRA_CA_CERTS: undefined });
  const servers = [];
  try {
    if (process.platform === 'linux') {
      Object.assign(env, NO_KEYRING, { DISPLAY: undefined, WAYLAND_DISPLAY: undefined });
      for (const name of [...XDG_FOLDERS, 'KEYFOLD_NSS_DB']) {
        env[name] = join(folder, name.toLowerCase());
        mkdirSync(env[name], { mode: 0o700 });
      }
      for (const start of [startDisplay, startKeyring]) {
        const server = await start().catch(goOnWithout);
        servers.push(server);
        Object.assign(env, server?.env);
      }
    }
    return await runInForeground(program, args, { env });
  } finally {
    for (const server of servers) await server?.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * The suites that need the missing server then skip themselves by name, or fail in CI.
 * @param {unknown} error
 * @returns {undefined}
 */
function goOnWithout(error) {
  if (!(error instanceof SetupError) || process.env.CI === 'true') throw error;
  say(error.message);
}
