import { appendFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createBackup, restoreBackup } from '../../../main/actions/backup/backup';
import { Assembly } from '../../../main/actions/create/assembly';
import { createCertificate } from '../../../main/actions/create/create';
import { editEntries, purgeEntries } from '../../../main/actions/entries/edit';
import { exportEntries } from '../../../main/actions/export/export-entries';
import { findInHistory, historyAsCsv, historyOf, logRecord } from '../../../main/actions/history';
import { installEntries, uninstallEntries } from '../../../main/actions/system/system';
import { fixture, scratchFolder } from '../../support/paths';
import { recordingStore } from '../../support/recording-store';
import {
  certificateForm,
  exportChoices,
  makeIdentity,
  snapshot,
  testLibrary,
  libraryOf,
} from '../../support/workspace';

const told = ({ workspace }, id = null) =>
  historyOf(workspace, id)
    .activities.map(logRecord)
    .map(({ action, detail }) => `${action} ${detail}`.trim());

it('follows a key from its import to beyond its deletion, and holds no secret', async () => {
  const [library, store] = [testLibrary(), recordingStore()];
  const { workspace } = library;
  const [{ entryIds }] = await library.import(fixture('cases/modern.p12'));
  const [id] = entryIds;
  await library.import(fixture('cases/modern.p12'));
  await library.export(id, { format: 'pfx', password: { kind: 'typed', value: 'correct horse' } });
  for (let time = 0; time < 2; time++)
    await installEntries(workspace, [id], { nonExportable: false, sourcePasswords: [] }, store);
  await uninstallEntries(workspace, [id], {}, store);
  await editEntries(workspace, [id], { name: '=Harbour', trashed: true });
  await editEntries(workspace, [id], { trashed: true });
  await purgeEntries(workspace, [id]);

  const reopened = await library.reopen();
  expect(told(reopened, id)).toEqual([
    'import modern.p12',
    'export pfx, export',
    'install',
    'uninstall',
    'trash',
    'delete',
  ]);
  const { activities } = historyOf(reopened.workspace, id);
  expect(logRecord(activities.at(-1))).toEqual({
    at: expect.stringMatching(/^\d{4}-.*Z$/),
    action: 'delete',
    entry: id,
    name: '=Harbour',
    user: userInfo().username,
    detail: '',
  });
  for (const text of ['=harbour', id.slice(0, 8), `${id}abcdef`])
    expect(findInHistory(reopened.workspace, text)).toBe(id);
  expect(historyOf(reopened.workspace, null, 'HARB').activities).toEqual(activities);
  expect(await historyAsCsv(activities)).toContain("'=Harbour");
  expect(Object.values(snapshot(join(library.folder, 'activity'))).join()).not.toMatch(
    /secret|horse|PRIVATE|\//,
  );
});

it('has every entry of an export, and nothing of one that failed or was cancelled', async () => {
  const library = await libraryOf(2);
  const folder = scratchFolder();
  const run = (ids, choices, to) =>
    exportEntries(
      library.workspace,
      { ids, choices: exportChoices(choices), sourcePasswords: [] },
      async () => to,
    );
  const { ids } = library;
  await run(ids, { grouping: 'one-file' }, { file: join(folder, 'both.pem') });
  await run(ids, { format: 'cert' }, { folder });
  await run(ids, {}, null);
  await expect(run([ids[1]], {}, { file: join(folder, 'both.pem') })).rejects.toThrow('exists');
  // The original holds both keys.
  await run([ids[0]], { format: 'original' }, { file: join(folder, 'original.pem') });
  expect(told(library, ids[1])).toEqual([
    'import pasted.pem',
    'export pem, both.pem',
    'export cert, client 1.crt',
    'export original, original.pem',
  ]);
});

it('has what Keyfold created or put together, and a key’s time before its certificate', async () => {
  const library = testLibrary();
  const { workspace } = library;
  expect(told(library, await createCertificate(workspace, certificateForm('Made')))).toEqual(['create']);

  const [folder, { id, key, certificate, pem }] = [scratchFolder(), await makeIdentity('Late')];
  await library.importText(key);
  await library.importText(certificate);
  writeFileSync(join(folder, 'parts.pem'), pem);
  const assembly = new Assembly(workspace);
  await assembly.add([join(folder, 'parts.pem')]);
  await assembly.export(exportChoices(), false, async () => ({ file: join(folder, 'whole.pem') }));
  expect(told(library, id)).toEqual(['import pasted.pem', 'import pasted.pem', 'export pem, whole.pem']);
});

it('travels in a backup, once however often that is restored', async () => {
  const [first, second] = [await libraryOf(1), testLibrary()];
  const path = join(scratchFolder(), 'all.age');
  await purgeEntries(first.workspace, first.ids, { skipTrash: true });
  await createBackup(first.workspace, 'a passphrase', async () => path);
  for (let time = 0; time < 2; time++) await restoreBackup(second.workspace, path, 'a passphrase');
  expect(told(first).at(-1)).toBe('backup all.age');
  expect(told(second)).toEqual(['import pasted.pem', 'delete', 'restore all.age', 'restore all.age']);
});

it('loses only the line that a kill cut short', async () => {
  const library = await libraryOf(1);
  const folder = join(library.folder, 'activity');
  appendFileSync(join(folder, readdirSync(folder)[0]), '{"id":"cut","at":"20');
  await editEntries(library.workspace, library.ids, { trashed: true });
  expect([told(library), historyOf(library.workspace, null).unreadable]).toEqual([
    ['import pasted.pem', 'trash'],
    1,
  ]);
});

it('warns when it cannot be written, and the deed stands', async () => {
  const library = await libraryOf(1);
  const warnings = [];
  library.workspace.onWarning = (message) => warnings.push(message);
  const path = join(library.folder, 'activity', readdirSync(join(library.folder, 'activity'))[0]);
  await library.workspace.log.flush();
  rmSync(path);
  mkdirSync(path);
  await purgeEntries(library.workspace, library.ids, { skipTrash: true });
  expect([library.rows(), warnings]).toEqual([[], [expect.stringContaining('missing from the history')]]);
});
