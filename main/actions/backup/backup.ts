import { basename } from 'node:path';
import { KeyfoldError } from '../../engine/errors';
import { writeFileAtomically } from '../../files/atomic-file';
import { safeStem } from '../../files/file-names';
import type { BackedUp } from '../../library/backup/archive';
import { recordBackup } from '../../library/backup/last-backup';
import { entryIdOf } from '../../library/catalog/entries';
import { byArrival } from '../../library/catalog/summary';
import { Intake } from '../../library/keeping/admit';
import { recordForLibrary } from '../history';
import { listWaiting, releaseOpened } from '../import/waiting';
import { readLimited } from '../input-file';
import type { BackupReport, RestoreReport } from '../views';
import type { Workspace } from '../workspace';
import { collectExtras, restoreExtras } from './extras';
import { visitBundles } from './verify';

const MAX_BACKUP_BYTES = 2 ** 30;
/** Other writers get the lock between groups. */
const RESTORED_AT_ONCE = 256;

/** Asks for the path once the library has proved to be open. Null if that was cancelled. */
export async function createBackup(
  workspace: Workspace,
  passphrase: string,
  choosePath: () => Promise<string | null>,
): Promise<BackupReport | null> {
  if (!passphrase) throw new KeyfoldError('invalid', 'A backup needs a passphrase.', { field: 'passphrase' });
  await workspace.library.vault.require();
  const path = await choosePath();
  if (path === null) return null;
  const startedAt = new Date().toISOString();
  const bundles: (BackedUp & { fileName: string })[] = [];
  const damaged = await visitBundles(
    workspace,
    ({ bundle: { library, sealed, ...publicPart }, ...sealedPart }) => {
      bundles.push({ publicPart, sealedPart, fileName: safeStem(publicPart.file.name) });
    },
  );
  const report = { bundles: bundles.length, waiting: 0, damaged };
  const extras = await collectExtras(workspace, report);
  const bytes = await workspace.pool.run('packBackup', bundles, passphrase, extras);
  const { drafts, unreadable } = await workspace.pool.run('unpackBackup', bytes, passphrase);
  if (drafts.length !== bundles.length || unreadable.length > 0)
    throw new KeyfoldError('internal', 'The backup did not read back whole, so it was not saved.');
  await writeFileAtomically(path, bytes, { ownerOnly: true });
  await recordBackup(workspace.library, startedAt);
  workspace.announceChange();
  recordForLibrary(workspace, 'backup', { file: basename(path) });
  return report;
}

/** Adds what the library lacks. Where both have an entry, the later edit of each field wins. */
export async function restoreBackup(
  workspace: Workspace,
  path: string,
  passphrase: string,
): Promise<RestoreReport> {
  const { drafts, extras, unreadable, createdAt } = await workspace.pool.run(
    'unpackBackup',
    readLimited(path, MAX_BACKUP_BYTES),
    passphrase,
  );
  const key = await workspace.keyForWriting();
  const wasEmpty = workspace.library.catalog.bundles().length + listWaiting(workspace).length === 0;
  const damaged = unreadable.map((fileName) => ({
    fileName,
    message: 'It does not agree with the backup’s manifest.',
  }));
  const report = { added: 0, updated: 0, unchanged: 0, waiting: 0, damaged };
  drafts.sort((a, b) => byArrival(a.summary, b.summary));
  const backedUp = new Set(drafts.flatMap(({ summary }) => summary.items.map(entryIdOf)));
  for (let start = 0; start < drafts.length; start += RESTORED_AT_ONCE) {
    const group = drafts.slice(start, start + RESTORED_AT_ONCE);
    const outcomes = await workspace.change((changes) => {
      const intake = new Intake(changes, key);
      const merged = group.map((draft) => intake.restore(draft));
      // What the backup says of a pair that it holds is the user's last word on it.
      intake.finish((older, heir) => backedUp.has(older.id) && backedUp.has(heir.id));
      return merged;
    });
    for (const outcome of outcomes) report[outcome]++;
  }
  await releaseOpened(workspace);
  await restoreExtras(workspace, extras, report);
  // On a new computer, all that the library has is in this backup.
  if (wasEmpty && createdAt && report.damaged.length === 0) {
    await recordBackup(workspace.library, createdAt);
    workspace.announceChange();
  }
  recordForLibrary(workspace, 'restore', { file: basename(path) });
  return report;
}
