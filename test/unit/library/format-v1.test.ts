// Files that format 1 wrote. They stand for users' libraries: never write them again to make this test pass.

import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { restoreBackup } from '../../../main/actions/backup/backup';
import { verifyLibrary } from '../../../main/actions/backup/verify';
import { entryPassword } from '../../../main/actions/entries/remembered-passwords';
import { getSettings, libraryStatus, unlockLibrary } from '../../../main/actions/protection';
import { fixture, scratchFolder } from '../../support/paths';
import { memoryKeychain, storedFiles, testLibrary } from '../../support/workspace';

const EXPECTED = JSON.parse(readFileSync(fixture('library-v1/expected.json'), 'utf8'));

function copyOf(name) {
  const folder = join(scratchFolder(), name);
  cpSync(fixture('library-v1', name), folder, { recursive: true });
  return testLibrary(
    folder,
    Object.assign(memoryKeychain(), { items: new Map(Object.entries(EXPECTED.keychain)) }),
  );
}

async function expectEverything(library) {
  expect(library.rows()).toMatchObject(EXPECTED.entries.map(({ row }) => row));
  for (const { row, keySha256 } of EXPECTED.entries) {
    const { bytes } = await library.export(row.id, { format: 'pkcs8-der' }, ['secret']);
    expect(createHash('sha256').update(bytes).digest('hex'), row.name).toBe(keySha256);
  }
  const { id } = library.rows().find((row) => row.name === 'Ñandú 证书');
  expect(await entryPassword(library.workspace, id)).toBe('secret');
  expect((await library.export(id, { format: 'original' })).bytes).toEqual(
    readFileSync(fixture('cases/modern.p12')),
  );
  expect(await verifyLibrary(library.workspace)).toEqual({ checked: 8, damaged: [] });
}

describe('format 1', () => {
  it.each(['libraryPassword', 'recoveryKey'])('opens whole and unchanged with its %s', async (secret) => {
    const library = copyOf('with-password');
    const before = storedFiles(library.folder);
    await unlockLibrary(library.workspace, EXPECTED[secret]);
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
    await restoreBackup(library.workspace, fixture('library-v1/backup.age'), EXPECTED.backupPassphrase);
    await expectEverything(library);
  });
});
