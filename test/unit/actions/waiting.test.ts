import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { describe, expect, it } from 'vitest';
import { createBackup, restoreBackup } from '../../../main/actions/backup/backup';
import { verifyLibrary } from '../../../main/actions/backup/verify';
import { ImportBatch } from '../../../main/actions/import/batch';
import { listWaiting, removeWaiting, waitingAsText } from '../../../main/actions/import/waiting';
import { libraryStatus } from '../../../main/actions/protection';
import { fixture, scratchFolder } from '../../support/paths';
import { snapshot, testLibrary } from '../../support/workspace';

const sample = (name) => fixture('cases', name);
const names = ({ workspace }) => listWaiting(workspace).map(({ name }) => name);

async function leave(library, paths, list = undefined) {
  const batch = await ImportBatch.fromPaths(library.workspace, paths);
  if (list) await batch.addPasswordList(list);
  await batch.run({ remember: true });
  return batch.keepWaiting();
}

async function finish({ workspace }, ...passwords) {
  const batch = await ImportBatch.fromWaiting(workspace);
  const { items } = await batch.run({ passwords, remember: true });
  await batch.keepWaiting();
  return items.map(({ state }) => state);
}

describe('a file that needs a password', () => {
  it('is kept sealed, once, and opens after a restart without its original', async () => {
    const [first, path] = [testLibrary(), join(scratchFolder(), 'client.pfx')];
    copyFileSync(sample('modern.p12'), path);
    expect(await leave(first, [path, sample('modern.p12'), sample('truncated.pfx')])).toBe(2);
    await leave(first, [path]);
    const piece = readFileSync(path).subarray(300, 330);
    const stored = Object.values(snapshot(first.folder)).join();
    for (const encoding of ['latin1', 'base64'] as const)
      expect(stored).not.toContain(piece.toString(encoding));
    rmSync(path);

    const library = await first.reopen();
    expect([await finish(library, 'other'), names(library).length]).toEqual([['needs-password'], 1]);
    expect([await finish(library, 'secret'), names(library), library.rows().length]).toEqual([
      ['imported'],
      [],
      1,
    ]);
  });

  it('is kept only on request, and let go when any import opens it', async () => {
    const library = testLibrary();
    await library.import(sample('modern.p12'), { passwords: [] });
    expect(names(library)).toEqual([]);
    await leave(library, [sample('modern.p12'), sample('key-p-256.p12')]);
    await library.import(sample('modern.p12'));
    expect(names(library)).toEqual(['key-p-256.p12']);
    await removeWaiting(library.workspace, ['../library', listWaiting(library.workspace)[0].id]);
    expect([names(library), (await library.reopen()).rows().length]).toEqual([[], 1]);
  });

  it('keeps what the list had to do with it, which can be copied as text', async () => {
    const [library, folder] = [testLibrary(), scratchFolder()];
    copyFileSync(sample('key-p-256.p12'), join(folder, '=1+1.pfx'));
    writeFileSync(join(folder, 'list.csv'), 'modern.p12,outdated');
    await leave(library, [sample('modern.p12'), join(folder, '=1+1.pfx')], join(folder, 'list.csv'));
    await finish(library, 'other');
    expect(waitingAsText(library.workspace)).toBe(
      "'=1+1.pfx\tNot in the list\nmodern.p12\tThe list’s password is wrong\n",
    );
  });

  it.each([
    ['.DS_Store', ['sent.zip/a.pfx']],
    ['note.txt', ['sent.zip', 'sent.zip/a.pfx']],
  ])('may be a ZIP with a %s, which stays until nothing in it is needed', async (other, left) => {
    const [library, path] = [testLibrary(), join(scratchFolder(), 'sent.zip')];
    const zip = new ZipWriter(new Uint8ArrayWriter(), { password: 'zipped', useWebWorkers: false });
    await zip.add('a.pfx', new Uint8ArrayReader(readFileSync(sample('modern.p12'))));
    await zip.add(other, new Uint8ArrayReader(Buffer.from('The password is secret')));
    writeFileSync(path, await zip.close());
    await leave(library, [path]);
    await library.import(path, { passwords: ['zipped'] });
    expect(names(library)).toEqual(['sent.zip']);
    await finish(library, 'zipped');
    expect(names(library)).toEqual(left);
    await finish(library, 'zipped', 'secret');
    expect(names(library)).toEqual([]);
  });

  it('counts as a change that is in no backup, until one is made or restored', async () => {
    const [library, other, path] = [testLibrary(), testLibrary(), join(scratchFolder(), 'backup')];
    await leave(library, [sample('modern.p12')]);
    await library.import(sample('key-p-256.p12'));
    expect(libraryStatus(library.workspace).changesSinceBackup).toBe(2);
    await createBackup(library.workspace, 'passphrase', async () => path);
    await restoreBackup(other.workspace, path, 'passphrase');
    for (const { workspace } of [library, other])
      expect(libraryStatus(workspace)).toMatchObject({
        changesSinceBackup: 0,
        lastBackupAt: expect.any(String),
      });

    const own = testLibrary();
    await own.import(sample('modern.p12'));
    await restoreBackup(own.workspace, path, 'passphrase');
    expect(libraryStatus(own.workspace).lastBackupAt).toBeNull();
  });

  it('travels in a backup, but does not come back once it is opened', async () => {
    const [library, other, path] = [testLibrary(), testLibrary(), join(scratchFolder(), 'backup')];
    await leave(library, [sample('modern.p12'), sample('key-p-256.p12')]);
    expect(await createBackup(library.workspace, 'phrase', async () => path)).toMatchObject({ waiting: 2 });
    await other.import(sample('modern.p12'));
    expect(await restoreBackup(other.workspace, path, 'phrase')).toMatchObject({ waiting: 1, damaged: [] });
    expect(listWaiting(other.workspace)).toEqual(listWaiting(library.workspace).slice(0, 1));
    expect(await finish(other, 'secret')).toEqual(['imported']);
  });

  it('opens without its record, and is reported and mended if its copy is damaged', async () => {
    const library = testLibrary();
    await leave(library, [sample('modern.p12')]);
    const path = join(library.folder, 'waiting', listWaiting(library.workspace)[0].id);
    writeFileSync(`${path}.sealed`, 'AAAA');
    expect((await verifyLibrary(library.workspace)).damaged).toMatchObject([
      { message: expect.stringContaining('modern.p12') },
    ]);
    expect(await finish(library, 'secret')).toEqual(['failed']);
    await leave(library, [sample('modern.p12')]);
    writeFileSync(`${path}.json`, '{');
    expect(await finish(library, 'secret')).toEqual(['imported']);
  });
});
