import {
  copyFileSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { verifyLibrary } from '../../../main/actions/backup/verify';
import { entryAsPem } from '../../../main/actions/entries/details';
import { editEntries } from '../../../main/actions/entries/edit';
import { firstRows } from '../../../main/actions/entries/first-rows';
import { libraryStatus, recoveryKey } from '../../../main/actions/protection';
import { openKeystore } from '../../../main/engine/open';
import { wrap } from '../../../main/library/disk/envelope';
import { parseRecoveryKey } from '../../../main/library/key/recovery-key';
import { fixture, scratchFolder } from '../../support/paths';
import { makeIdentity, snapshot, testLibrary } from '../../support/workspace';

async function withTwoEntries() {
  const library = testLibrary();
  const [first, second] = [await makeIdentity('first'), await makeIdentity('second')];
  await library.importText(first.pem, { tags: ['kept'] });
  const [path] = library.bundlePaths();
  await library.importText(second.pem);
  return { library, first, second, path };
}

/** As someone would who knows the format: the checksum is made to fit. */
function forge(path, change) {
  const { body } = JSON.parse(readFileSync(path, 'utf8'));
  change(body);
  writeFileSync(path, wrap(body));
}

describe('the library folder', () => {
  it('holds no key, password or original file in clear, in any usual encoding', async () => {
    const library = testLibrary();
    const password = 'señal€ğ1';
    const files = ['password-accents-aes.p12', 'ec-parameters.key', 'key-ed25519.p12'].map((name) =>
      fixture('cases', name),
    );
    await library.import(files, { passwords: [password, 'secret'] });
    const recovery = await recoveryKey(library.workspace);
    await library.workspace.close();

    const secrets = [
      Buffer.from(password),
      Buffer.from(password, 'utf16le'),
      Buffer.from(recovery),
      parseRecoveryKey(recovery).secret.export(),
    ];
    for (const file of files) {
      const bytes = readFileSync(file);
      const [{ pkcs8, type }] = (await openKeystore(bytes, { passwords: [password, 'secret'] })).keys;
      // An EC key ends in its public point, so its secret is nearer the start.
      secrets.push(
        bytes.subarray(120, 160),
        Buffer.from(type === 'ec' ? pkcs8.subarray(38, 66) : pkcs8.subarray(-30)),
      );
    }
    const stored = Object.values(snapshot(library.folder)).join('\n');
    const decoded = (stored.match(/[A-Za-z0-9+/]{12,}/g) ?? []).flatMap((run) => [
      Buffer.from(run, 'base64'),
      Buffer.from(run, 'hex'),
    ]);
    const haystack = Buffer.concat([Buffer.from(stored, 'latin1'), ...decoded]);
    const [{ der }] = (await openKeystore(readFileSync(files[0]), { passwords: [password] })).certificates;
    expect(haystack.includes(Buffer.from(der)), 'the search finds what is public').toBe(true);
    expect(secrets.filter((secret) => haystack.includes(secret))).toEqual([]);
  });

  it.skipIf(process.platform === 'win32')('is for its owner only', async () => {
    const { library } = await withTwoEntries();
    await library.workspace.close();
    const paths = ['', ...readdirSync(library.folder, { recursive: true })];
    expect(paths.filter((path) => statSync(join(library.folder, path)).mode & 0o077)).toEqual([]);
  });
});

describe('a damaged bundle', () => {
  const DAMAGE = {
    'cut short': (text) => text.slice(0, 200),
    empty: () => '',
    'one changed letter': (text) => text.replace('"kept"', '"kelt"'),
    'of a newer format': (text) => text.replace('"format":2', '"format":3'),
  };

  it.each(Object.keys(DAMAGE))('(%s) is reported and left in place while the rest work', async (kind) => {
    const { library: before, second, path } = await withTwoEntries();
    const bytes = DAMAGE[kind](readFileSync(path, 'utf8'));
    writeFileSync(path, bytes);
    const library = await before.reopen();
    expect(library.rows().map((row) => row.name)).toEqual(['second']);
    expect(libraryStatus(library.workspace).damaged).toMatchObject([{ fileName: basename(path) }]);
    expect((await library.export(second.id)).text).toBe(second.pem);
    expect(await verifyLibrary(library.workspace)).toMatchObject({
      checked: 2,
      damaged: [{ fileName: basename(path) }],
    });
    expect(readFileSync(path, 'utf8')).toBe(bytes);
  });

  it('that the index has not noticed is not called "already here", and importing again heals it', async () => {
    const { library, first, path } = await withTwoEntries();
    const { atime, mtime } = statSync(path);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/("sealed":".{40})../, '$1!!'));
    utimesSync(path, atime, mtime);
    expect(await library.importText(first.pem)).toMatchObject({ state: 'imported' });
    expect((await library.export(first.id)).text).toBe(first.pem);
    expect(library.row(first.id).tags).toEqual(['kept']);
    expect(library.bundlePaths().filter((name) => name.includes('.damaged-'))).toHaveLength(1);
  });

  it('costs nothing where another file has the same identity', async () => {
    const library = testLibrary();
    const [{ entryIds }] = await library.import(fixture('cases/modern.p12'));
    const [path] = library.bundlePaths();
    await library.import(fixture('cases/secret-bag.p12'));
    writeFileSync(path, 'garbage');
    expect((await library.export(entryIds[0])).text).toContain('PRIVATE KEY');
  });
});

describe('a certificate that was swapped on disk', () => {
  it.each(['pem', 'cert', 'chain', 'pub', 'original'])(
    'is noticed before an export as %s',
    async (format) => {
      const { library: before, first, path } = await withTwoEntries();
      const impostor = await makeIdentity('first', { privateKey: first.privateKey });
      forge(
        path,
        (body) => (body.contents.certificates[0] = impostor.certificate.replace(/-----.*-----|\s/g, '')),
      );
      const library = await before.reopen();
      expect(library.row(impostor.id)).toBeDefined();
      await expect(library.export(impostor.id, { format })).rejects.toThrow(/changed outside Keyfold/);
      await expect(entryAsPem(library.workspace, { id: impostor.id, what: 'certificate' })).rejects.toThrow(
        /changed outside/,
      );
      expect((await verifyLibrary(library.workspace)).damaged).toHaveLength(1);
    },
  );

  it('is noticed when it comes as a bundle of another library', async () => {
    const { library, first } = await withTwoEntries();
    const other = testLibrary();
    const impostor = await makeIdentity('impostor', { privateKey: first.privateKey });
    await other.importText(impostor.certificate);
    const [path] = other.bundlePaths();
    copyFileSync(path, join(library.folder, 'bundles', basename(path)));
    await expect((await library.reopen()).export(impostor.id)).rejects.toThrow(/another library/);
  });
});

describe('the index', () => {
  it('gives the first rows only while no bundle has changed since', async () => {
    const { library, first } = await withTwoEntries();
    await library.workspace.close();
    const [restarted, rival] = [testLibrary(library.folder), testLibrary(library.folder)];
    expect(firstRows(restarted.workspace.library)).toEqual(library.rows());
    await editEntries(rival.workspace, [first.id], { trashed: true });
    expect(firstRows(restarted.workspace.library)).toEqual([]);
    await rival.workspace.close();
    expect(firstRows(restarted.workspace.library)).toMatchObject([{ name: 'second' }]);
  });

  it.each(['deleted', 'damaged', 'stale'])('is rebuilt when it is %s', async (state) => {
    const { library: before, first } = await withTwoEntries();
    await before.workspace.close();
    const [index, old] = [join(before.folder, 'index'), join(scratchFolder(), 'index')];
    copyFileSync(index, old);
    await editEntries(before.workspace, [first.id], { name: 'renamed' });
    await before.importText((await makeIdentity('third')).pem);
    await before.workspace.close();
    if (state === 'deleted') rmSync(index);
    if (state === 'damaged')
      writeFileSync(index, readFileSync(index, 'utf8').replaceAll('renamed', 'garbled'));
    if (state === 'stale') copyFileSync(old, index);
    const library = await before.reopen();
    expect(
      library
        .rows()
        .map((row) => row.name)
        .sort(),
    ).toEqual(['renamed', 'second', 'third']);
    await library.workspace.close();
    expect(readFileSync(index, 'utf8')).toContain('renamed');
  });
});
