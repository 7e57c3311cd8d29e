// Files that each format wrote. They stand for users' libraries: never write them again to make this test pass.

import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { restoreBackup } from '../../../main/actions/backup/backup';
import { verifyLibrary } from '../../../main/actions/backup/verify';
import { entryPassword } from '../../../main/actions/entries/remembered-passwords';
import { historyOf } from '../../../main/actions/history';
import { listWaiting } from '../../../main/actions/import/waiting';
import { getSettings, libraryStatus, unlockLibrary } from '../../../main/actions/protection';
import { fixture, scratchFolder } from '../../support/paths';
import { memoryKeychain, storedFiles, testLibrary } from '../../support/workspace';

describe.each([
  { format: 1, files: 8, modernName: 'Ñandú 证书' },
  { format: 2, files: 13, modernName: 'client.example' },
])('format $format', ({ format, files, modernName }) => {
  const stored = (name) => fixture(`library-v${format}`, name);
  const expected = JSON.parse(readFileSync(stored('expected.json'), 'utf8'));

  function copyOf(name) {
    const folder = join(scratchFolder(), name);
    cpSync(stored(name), folder, { recursive: true });
    const items = new Map(Object.entries(expected.keychain));
    return testLibrary(folder, Object.assign(memoryKeychain(), { items }));
  }

  async function expectEverything(library) {
    const { workspace } = library;
    const digestOf = async (id, choices) =>
      createHash('sha256')
        .update((await library.export(id, choices, ['secret'])).bytes)
        .digest('hex');
    expect(library.rows()).toMatchObject(expected.entries.map(({ row }) => row));
    for (const { row, keySha256, chainSha256 } of expected.entries) {
      if (row.hasKey) expect(await digestOf(row.id, { format: 'pkcs8-der' }), row.name).toBe(keySha256);
      if (chainSha256) expect(await digestOf(row.id, { format: 'p7b' }), row.name).toBe(chainSha256);
    }
    const { id } = library.rows().find((row) => row.name === modernName);
    expect(await entryPassword(workspace, id)).toBe('secret');
    expect((await library.export(id, { format: 'original' })).bytes).toEqual(
      readFileSync(fixture('cases/modern.p12')),
    );
    expect(listWaiting(workspace)).toMatchObject(expected.waiting ?? []);
    const history = historyOf(workspace, null).activities.map((activity) => activity.id);
    expect(history).toEqual(expect.arrayContaining(expected.history ?? []));
    expect(await verifyLibrary(workspace)).toEqual({ checked: files, damaged: [] });
  }

  it.each(['libraryPassword', 'recoveryKey'])('opens whole and unchanged with its %s', async (secret) => {
    const library = copyOf('with-password');
    const before = storedFiles(library.folder);
    await unlockLibrary(library.workspace, expected[secret]);
    await expectEverything(library);
    expect([
      getSettings(library.workspace).warningDays,
      libraryStatus(library.workspace).recoveryKeySaved,
    ]).toEqual([45, true]);
    expect(storedFiles(library.folder)).toEqual(before);
  });

  it('opens with its keychain item', async () => {
    const { workspace, rows } = copyOf('in-keychain');
    expect(await entryPassword(workspace, rows()[0].id)).toBe('secret');
  });

  it('restores from its backup', async () => {
    const library = testLibrary();
    await restoreBackup(library.workspace, stored('backup.age'), expected.backupPassphrase);
    await expectEverything(library);
  });
});
