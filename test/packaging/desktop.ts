import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { KEYRING_TOOLS, startKeyring } from '../../scripts/session/keyring.mjs';
import { startDisplay } from '../../scripts/session/session.mjs';
import { scratchFolder } from '../support/paths';
import { mustRun } from '../support/tools';

export const DESKTOP_TOOLS = ['Xvfb', 'xdotool', ...KEYRING_TOOLS];

export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 500 });

/** A display, a keyring and a library for one test, worked from outside as a user would. */
export async function startDesktop() {
  const folder = scratchFolder();
  const servers = await Promise.all([startDisplay(), startKeyring()]);
  onTestFinished(async () => void (await Promise.all(servers.map((server) => server.stop()))));
  const env = Object.assign({}, process.env, ...servers.map((server) => server.env), {
    WAYLAND_DISPLAY: undefined,
    XDG_CONFIG_HOME: join(folder, 'config'),
    KEYFOLD_HOME: join(folder, 'library'),
  });
  const xdotool = (...args) => mustRun('xdotool', args, { env }).text.trim();

  /** Stopped, with its children, when the test ends. */
  function launch(program, args, extraEnv = {}) {
    const child = spawn(program, args, { env: { ...env, ...extraEnv }, detached: true, stdio: 'pipe' });
    const running = { output: '', closed: once(child, 'close') };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (running.output += data));
    onTestFinished(async () => {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
      await running.closed;
    });
    return running;
  }

  const findWindow = () =>
    eventually(() => xdotool('search', '--onlyvisible', '--limit', '1', '--name', 'Keyfold'));

  return { env, launch, xdotool, findWindow };
}
