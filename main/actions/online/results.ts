// Keeps what checks found, also through a backup.

import { hasCode } from '../../engine/errors';
import { CHECKS_FILE, ChecksFile } from '../../library/checks';
import { unwrap, wrap } from '../../library/disk/envelope';
import type { DamagedFile } from '../views';
import type { Workspace } from '../workspace';

type Files = Record<string, Uint8Array>;
type Report = { damaged: DamagedFile[] };

const UNREADABLE = {
  fileName: CHECKS_FILE,
  message: 'The results of revocation checks cannot be read. Run a check again.',
};

export async function keepChecks(workspace: Workspace, found: ChecksFile): Promise<void> {
  await workspace.library.keepChecks(found);
  workspace.announceChange();
}

export function damagedChecks({ library: { checks } }: Workspace): DamagedFile[] {
  checks.refresh();
  return checks.problem ? [UNREADABLE] : [];
}

export function backUpChecks(workspace: Workspace, report: Report): Files {
  report.damaged.push(...damagedChecks(workspace));
  const { checks } = workspace.library;
  return checks.stamp === null ? {} : { [CHECKS_FILE]: Buffer.from(wrap(checks.all)) };
}

export async function restoreChecks(workspace: Workspace, files: Files, report: Report): Promise<void> {
  try {
    await keepChecks(workspace, unwrap(files[CHECKS_FILE] ?? new Uint8Array(), ChecksFile));
  } catch (error) {
    if (!hasCode(error, 'damaged')) throw error;
    report.damaged.push(UNREADABLE);
  }
}
