import { lstat, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KeyfoldError } from '../../engine/errors';
import { isRunning } from '../../files/processes';

const PREFIX = 'keyfold-store-';
const LEFTOVER = new RegExp(`^${PREFIX}(\\d+)-`);
/** Far longer than any tool may run. It covers a process id that has been given out again. */
const STALE_AFTER_MS = 3_600_000;

/** The runtime folder, where there is one, is in memory. */
function temporaryRoot(): string {
  return process.env.XDG_RUNTIME_DIR || tmpdir();
}

/** Removes the folders that a crash left behind. It never fails. */
export async function sweepLeftovers(): Promise<void> {
  const root = temporaryRoot();
  for (const name of await readdir(root).catch(() => [])) {
    const pid = LEFTOVER.exec(name)?.[1];
    const stats = pid ? await lstat(join(root, name)).catch(() => undefined) : undefined;
    if (!stats?.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) continue;
    if (isRunning(Number(pid)) && Date.now() - stats.mtimeMs < STALE_AFTER_MS) continue;
    await rm(join(root, name), { recursive: true, force: true }).catch(() => undefined);
  }
}

/** Gives `work` a folder that only this user can enter, and removes it afterwards. */
export async function withPrivateFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(temporaryRoot(), `${PREFIX}${process.pid}-`)).catch(() => {
    throw new KeyfoldError(
      'system-store',
      'Keyfold cannot make a temporary folder. Check that TMPDIR and XDG_RUNTIME_DIR name writable folders.',
    );
  });
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
