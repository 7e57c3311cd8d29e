import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { editEntries } from '../../../main/actions/entries/edit';
import { backupStanding, recordBackup } from '../../../main/library/backup/last-backup';
import { makeIdentity, testLibrary } from '../../support/workspace';

it('counts the files added and the entries edited since the last backup', async () => {
  let library = testLibrary();
  const standing = () => backupStanding(library.workspace.library);
  const [anna, boris] = [await makeIdentity('Anna'), await makeIdentity('Boris')];
  await library.importText(anna.pem);
  expect(standing()).toEqual({ lastBackupAt: null, changesSinceBackup: 1 });

  const at = new Date().toISOString();
  await recordBackup(library.workspace.library, at);
  expect(standing()).toEqual({ lastBackupAt: at, changesSinceBackup: 0 });
  await setTimeout(2);
  await editEntries(library.workspace, [anna.id], { name: 'Other', notes: 'A note' });
  await library.importText(boris.pem);
  library = await library.reopen();
  expect(standing()).toEqual({ lastBackupAt: at, changesSinceBackup: 2 });

  writeFileSync(join(library.folder, 'last-backup.json'), 'damaged');
  expect(standing().lastBackupAt).toBeNull();
});
