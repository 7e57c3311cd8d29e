// What a backup carries besides the bundles. To add something, add a row.

import { backUpHistory, restoreHistory } from '../history';
import { backUpWaiting, restoreWaiting } from '../import/waiting';
import { backUpChecks, restoreChecks } from '../online/results';
import type { BackupReport, RestoreReport } from '../views';
import type { Workspace } from '../workspace';

/** By name. People unpack backups by hand, so each part of a name must be safe on every system. */
type Files = Record<string, Uint8Array>;

interface Extra {
  /** Its files go to `extras/FOLDER/` in the ZIP. */
  folder: string;
  /** Returns the files in clear. What it has to leave out goes in `report.damaged`. */
  collect(workspace: Workspace, report: BackupReport): Files | Promise<Files>;
  /** Runs after the bundles are restored, and only if the backup has a sound file in the folder. */
  restore(workspace: Workspace, files: Files, report: RestoreReport): Promise<unknown>;
}

const EXTRAS: Extra[] = [
  { folder: 'checks', collect: backUpChecks, restore: restoreChecks },
  { folder: 'waiting', collect: backUpWaiting, restore: restoreWaiting },
  { folder: 'activity', collect: backUpHistory, restore: restoreHistory },
];

export async function collectExtras(workspace: Workspace, report: BackupReport): Promise<Files> {
  const all: Files = {};
  for (const { folder, collect } of EXTRAS) {
    for (const [name, bytes] of Object.entries(await collect(workspace, report)))
      all[`${folder}/${name}`] = bytes;
  }
  return all;
}

/** A folder that a later Keyfold added is passed over. */
export async function restoreExtras(workspace: Workspace, all: Files, report: RestoreReport): Promise<void> {
  for (const { folder, restore } of EXTRAS) {
    const own = Object.entries(all).flatMap(([path, bytes]) =>
      path.startsWith(`${folder}/`) ? [[path.slice(folder.length + 1), bytes] as const] : [],
    );
    if (own.length > 0) await restore(workspace, Object.fromEntries(own), report);
  }
}
