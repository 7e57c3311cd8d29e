import { app } from 'electron';
import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isRelease } from './runtime';

/**
 * Keeps Chromium's own files out of the library. The single-instance lock lives in the profile, so each
 * library has its own and two libraries can be open at once.
 */
export function chooseProfile(): string {
  const home = process.env.KEYFOLD_HOME;
  const suffix = home ? `-${createHash('sha256').update(resolve(home)).digest('hex').slice(0, 16)}` : '';
  const folder = join(app.getPath('appData'), 'Keyfold', `profile${suffix}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  app.setPath('userData', folder);
  app.setPath('sessionData', folder);
  return folder;
}

/** electron-builder.yml and build/installer.nsh repeat these. */
const INSTALLED = { appId: 'app.keyfold.Keyfold', activator: '{5B0F6C1E-83D7-4A52-9E64-C7A1D2F4B839}' };

/** Electron registers the running program under these ids, so a bare electron.exe must not take the installed app's. */
const UNPACKAGED = {
  appId: 'app.keyfold.Keyfold.Unpackaged',
  activator: '{A47E92D3-1C6B-4F08-B5D9-3E80F6C72A15}',
};

/** Windows finds a notification's shortcut by the app id, and the program to tell of a click by the activator. */
export function claimWindowsIdentity(): void {
  if (process.platform !== 'win32') return;
  const { appId, activator } = isRelease ? INSTALLED : UNPACKAGED;
  app.setAppUserModelId(appId);
  // Electron would make one up, and the uninstaller could not find its registry key.
  app.setToastActivatorCLSID?.(activator);
}
