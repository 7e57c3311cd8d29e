import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../runtime/programs.mjs';
import { startDaemon } from './daemon.mjs';

export const KEYRING_TOOLS = ['dbus-daemon', 'dbus-send', 'gnome-keyring-daemon'];

/** Variables under which Keyfold finds no keychain. Only Linux can really be without one. */
export const NO_KEYRING =
  process.platform === 'linux' ? { DBUS_SESSION_BUS_ADDRESS: 'disabled:' } : { KEYFOLD_KEYCHAIN: 'off' };

const LOGIN = '/org/freedesktop/secrets/collection/login';

/**
 * A bus that can start no service, so that a locked keyring fails at once instead of showing a prompt.
 * @param {string} folder
 */
const busConfig = (folder) => `<busconfig>
  <type>session</type>
  <listen>unix:path=${folder}/bus</listen>
  <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>
</busconfig>`;

/**
 * @typedef {object} Keyring
 * @property {Record<string, string>} env Variables under which a program finds this keyring and no other.
 * @property {() => void} lock
 * @property {() => Promise<void>} unlock
 * @property {() => Promise<void>} wipe Leaves an empty, unlocked keyring, as on a new machine.
 * @property {() => Promise<void>} stop
 */

/**
 * A real, unlocked GNOME Keyring with a bus and a folder of its own.
 * @returns {Promise<Keyring>}
 */
export async function startKeyring() {
  const folder = mkdtempSync(join(tmpdir(), 'keyfold-keyring-'));
  writeFileSync(join(folder, 'bus.conf'), busConfig(folder));
  const bus = await startDaemon('dbus-daemon', [
    '--config-file',
    join(folder, 'bus.conf'),
    '--print-address',
  ]);
  const env = { DBUS_SESSION_BUS_ADDRESS: await bus.firstLine };
  const daemonEnv = {
    ...env,
    PATH: process.env.PATH,
    HOME: folder,
    XDG_DATA_HOME: folder,
    XDG_RUNTIME_DIR: folder,
  };

  /** @param {string[]} args */
  const call = (...args) =>
    spawnSync('dbus-send', ['--print-reply', '--dest=org.freedesktop.secrets', ...args], { env: daemonEnv });

  async function startUnlocked() {
    const args = ['--foreground', '--unlock', '--components=secrets'];
    const started = await startDaemon('gnome-keyring-daemon', args, { env: daemonEnv, input: 'test' });
    const query = [
      'org.freedesktop.DBus.Properties.Get',
      'string:org.freedesktop.Secret.Collection',
      'string:Locked',
    ];
    for (let tries = 0; tries < 1000; tries++) {
      if (String(call(LOGIN, ...query).stdout).includes('boolean false')) return started;
      await sleep(20);
    }
    await started.stop();
    throw new SetupError('GNOME Keyring did not unlock.');
  }

  let daemon = await startUnlocked();
  return {
    env,
    lock() {
      const { status } = call(
        '/org/freedesktop/secrets',
        'org.freedesktop.Secret.Service.Lock',
        `array:objpath:${LOGIN}`,
      );
      if (status !== 0) throw new SetupError('GNOME Keyring did not lock.');
    },
    async unlock() {
      await daemon.stop();
      daemon = await startUnlocked();
    },
    async wipe() {
      await daemon.stop();
      rmSync(join(folder, 'keyrings'), { recursive: true });
      daemon = await startUnlocked();
    },
    async stop() {
      await daemon.stop();
      await bus.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
