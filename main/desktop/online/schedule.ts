// The daily check, for those who turned it on.

import { app, powerMonitor } from 'electron';
import { isWithdrawn } from '../../../common/revocation';
import { getSettings } from '../../actions/protection';
import type { Workspace } from '../../actions/workspace';
import { withSystemProxy } from './system-proxy';

const LOOK_EVERY_MILLISECONDS = 3_600_000;
/** After a start or a sleep, the window and the network get this long first. */
const SETTLE_MILLISECONDS = 30_000;

/** Returns whether a certificate was newly found revoked or on hold. */
async function checkIfDue(workspace: Workspace, signal: AbortSignal): Promise<boolean> {
  if (!getSettings(workspace).checkDaily) return false;
  const { library } = workspace;
  library.refresh();
  const before = library.checks.all.results;
  const { runScheduledCheck } = await import('../../actions/online/check');
  await withSystemProxy((findProxy) => runScheduledCheck(workspace, findProxy, signal));
  return Object.entries(library.checks.all.results).some(
    ([sha256, result]) => isWithdrawn(result) && !isWithdrawn(before[sha256]),
  );
}

/** Needs no window and no unlocking. */
export function startScheduledChecks(workspace: Workspace, onBadNews: () => void): void {
  const quitting = new AbortController();
  let isRunning = false;
  const look = async (): Promise<void> => {
    if (isRunning) return;
    isRunning = true;
    // The window says what is wrong with the library, and the next look tries again.
    const isBad = await checkIfDue(workspace, quitting.signal).catch(() => false);
    isRunning = false;
    if (isBad) onBadNews();
  };
  const lookSoon = (): unknown => setTimeout(() => void look(), SETTLE_MILLISECONDS);
  lookSoon();
  setInterval(() => void look(), LOOK_EVERY_MILLISECONDS);
  powerMonitor.on('resume', lookSoon);
  app.on('will-quit', () => quitting.abort());
}
