// Starting at login. The system keeps the setting, since the user can change it there too.

import { basename, dirname, join, resolve } from 'node:path';
import { app } from 'electron';
import { removeFile, writeFileAtomically } from '../../files/atomic-file';
import { ensureFolder, readIfPresent } from '../../files/folders';
import { isRelease } from '../runtime';
import { autostartEntry, isEnabled } from './autostart-entry';

const AT_LOGIN = '--at-login';

const appArguments = (): string[] => [...(process.defaultApp ? [app.getAppPath()] : []), AT_LOGIN];

/** Each library has a profile, and so an entry, of its own. */
function autostartPath(): string {
  return join(app.getPath('appData'), 'autostart', `keyfold-${basename(app.getPath('userData'))}.desktop`);
}

function linuxCommand(): string[] {
  const { KEYFOLD_HOME, APPIMAGE } = process.env;
  return [
    ...(KEYFOLD_HOME ? ['env', `KEYFOLD_HOME=${resolve(KEYFOLD_HOME)}`] : []),
    // An AppImage runs from a folder that is gone after it quits.
    (isRelease && APPIMAGE) || process.execPath,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...appArguments(),
  ];
}

/** Null where it cannot be had: Windows and macOS pass no variable that names a library, and macOS no argument. */
export function startsAtLogin(): boolean | null {
  if (process.platform === 'linux') {
    const entry = readIfPresent(autostartPath());
    return entry !== null && isEnabled(entry.toString());
  }
  if (process.env.KEYFOLD_HOME || (process.platform === 'darwin' && !isRelease)) return null;
  const { openAtLogin, executableWillLaunchAtLogin } = app.getLoginItemSettings({ args: appArguments() });
  // The Task Manager turns an item off without removing it.
  return openAtLogin && (process.platform !== 'win32' || executableWillLaunchAtLogin);
}

export async function setStartAtLogin(wanted: boolean): Promise<void> {
  if (startsAtLogin() === null) return;
  if (process.platform !== 'linux')
    return app.setLoginItemSettings({ openAtLogin: wanted, args: appArguments() });
  const path = autostartPath();
  if (!wanted) return removeFile(path);
  await ensureFolder(dirname(path));
  await writeFileAtomically(path, autostartEntry(linuxCommand()), { ownerOnly: false });
}

export function wasStartedAtLogin(): boolean {
  return process.platform === 'darwin'
    ? app.getLoginItemSettings().wasOpenedAtLogin
    : process.argv.includes(AT_LOGIN);
}
