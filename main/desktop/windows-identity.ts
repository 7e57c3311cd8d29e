import { app } from 'electron';
import { isRelease } from './runtime';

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
