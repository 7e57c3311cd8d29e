// Asks Chromium which proxy the system prescribes. A proxy script (PAC or WPAD) must be downloaded first, and the app's
// own Chromium can resolve no name, so that the page cannot either. A second process, without a window, asks instead.

import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { app, session } from 'electron';
import type { ProxyFinder } from '../../platform/network/connection';

const HELPER_SWITCH = 'find-proxies';
const HELPER_WAIT_MS = 20_000;
const SCHEMES: Record<string, string> = { PROXY: 'http', HTTPS: 'https' };

export function isProxyHelper(): boolean {
  return app.commandLine.hasSwitch(HELPER_SWITCH);
}

let systemMode: Promise<void> | undefined;

/** In the words of a proxy script: `PROXY host:port; DIRECT`. */
async function resolveHere(url: string): Promise<string> {
  const own = session.fromPartition('proxies');
  await (systemMode ??= own.setProxy({ mode: 'system' }));
  return own.resolveProxy(url);
}

/** All that the second process does. It never opens the library, and ends when its parent lets go. */
export function answerProxyQuestions(profile: string): void {
  if (!process.send) return app.exit(1);
  for (const name of ['userData', 'sessionData']) app.setPath(name, join(profile, 'proxies'));
  app.disableHardwareAcceleration();
  app.dock?.hide();
  process.on('disconnect', () => app.exit());
  process.on('message', (url: string) => {
    void app
      .whenReady()
      .then(() => resolveHere(url))
      .then(
        (answer) => process.send?.({ url, answer }),
        () => app.exit(1),
      );
  });
}

function startHelper(): ChildProcess {
  const args = [
    ...(app.commandLine.hasSwitch('no-sandbox') ? ['--no-sandbox'] : []),
    ...(process.defaultApp ? [app.getAppPath()] : []),
    `--${HELPER_SWITCH}`,
  ];
  const helper = spawn(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    windowsHide: true,
  });
  return helper.setMaxListeners(0).on('error', () => undefined);
}

/** Undefined if the helper fails. */
function ask(helper: ChildProcess, url: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    setTimeout(() => resolve(undefined), HELPER_WAIT_MS).unref();
    helper.once('exit', () => resolve(undefined));
    helper.on(
      'message',
      (reply: { url: string; answer: string }) => reply.url === url && resolve(reply.answer),
    );
    helper.send(url, (error) => error && resolve(undefined));
  });
}

export function firstProxyIn(answer: string): string | undefined {
  const [kind = '', host] = answer.split(';')[0]?.trim().split(/\s+/) ?? [];
  return host && `${SCHEMES[kind] ?? kind.toLowerCase()}://${host}`;
}

/** Gives `work` the system's proxies. A proxy script sees each server's name, and no path. */
export async function withSystemProxy<T>(work: (findProxy: ProxyFinder) => Promise<T>): Promise<T> {
  let helper: ChildProcess | undefined;
  const known = new Map<string, Promise<string>>();
  // Without the helper, a proxy that is set by hand is still found.
  const find = async (url: string): Promise<string> =>
    (await ask((helper ??= startHelper()), url)) ?? resolveHere(url);
  try {
    return await work(async (url) => {
      const server = `${new URL(url).origin}/`;
      const answer = known.get(server) ?? find(server);
      known.set(server, answer);
      return firstProxyIn(await answer);
    });
  } finally {
    if (helper?.connected) helper.disconnect();
  }
}
