// The library's key, password and settings.

import { formatRecoveryKey } from '../library/key/recovery-key';
import { changeSettings, readSettings } from '../library/settings';
import { WaitingFiles } from '../library/waiting';
import { backupStanding } from '../library/backup/last-backup';
import type { LibraryStatus, Settings } from './views';
import type { Workspace } from './workspace';

export function libraryStatus({ library }: Workspace): LibraryStatus {
  return {
    ...library.vault.status(),
    ...backupStanding(library),
    damaged: library.damagedFiles(),
    waiting: new WaitingFiles(library).ids().length,
  };
}

/** Takes the library password or the recovery key. */
export async function unlockLibrary(workspace: Workspace, secret: string): Promise<void> {
  await workspace.library.vault.unlock(secret);
  workspace.announceChange();
}

/** Sets, changes or (with null) removes the library password. On a new library it creates the library. */
export async function setLibraryPassword(
  workspace: Workspace,
  password: string | null,
  current?: string,
): Promise<void> {
  const { vault } = workspace.library;
  try {
    await vault.setPassword(password, current);
  } finally {
    workspace.announceChange();
  }
}

export async function recoveryKey({ library }: Workspace): Promise<string> {
  return formatRecoveryKey(await library.vault.require());
}

/** Stops the reminder to save the recovery key. */
export async function confirmRecoveryKey(workspace: Workspace): Promise<void> {
  await workspace.library.vault.confirmRecoveryKey();
  workspace.announceChange();
}

export function getSettings({ library }: Workspace): Settings {
  return readSettings(library);
}

export async function setSettings(workspace: Workspace, change: Partial<Settings>): Promise<Settings> {
  const settings = await changeSettings(workspace.library, change);
  workspace.announceChange();
  return settings;
}
