import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ImportBatch } from '../../../main/actions/import/batch';
import { fixture, scratchFolder } from '../../support/paths';
import { testLibrary, writeIdentities } from '../../support/workspace';

const sample = (name) => fixture('cases', name);
const states = ({ items }) =>
  Object.fromEntries(items.map((item) => [item.name.split('/').at(-1), item.error?.code ?? item.state]));

async function runOn(library, paths, options = {}) {
  const batch = await ImportBatch.fromPaths(library.workspace, paths);
  return batch.run({ passwords: ['secret'], remember: true, ...options });
}

describe('a batch', () => {
  it('gives each file its result, and counts the unrelated ones', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'deep'));
    for (const name of ['modern.p12', 'truncated.pfx', 'login-page.pfx', 'password-nfd.p12'])
      copyFileSync(sample(name), join(folder, name));
    copyFileSync(sample('key-p-256.p12'), join(folder, 'deep/attachment.dat'));
    for (const name of ['notes.txt', '._modern.p12', 'video.mp4'])
      writeFileSync(join(folder, name), 'Not a keystore at all.');
    truncateSync(join(folder, 'video.mp4'), 20 * 2 ** 20);
    writeFileSync(join(folder, 'letter.docx'), zipSync({ 'word/document.xml': Buffer.from('<x/>') }));
    symlinkSync(folder, join(folder, 'deep/loop'), 'junction');
    const report = await runOn(testLibrary(), [folder, join(folder, 'absent.pfx')]);
    expect(report.unrelated).toBe(4);
    expect(states(report)).toEqual({
      'absent.pfx': 'io',
      'attachment.dat': 'imported',
      'login-page.pfx': 'unrecognized',
      'modern.p12': 'imported',
      'password-nfd.p12': 'wrong-password',
      'truncated.pfx': 'damaged',
    });
  });

  it('creates no library when nothing opens', async () => {
    const library = testLibrary();
    await runOn(library, ['wrong-password.p12', 'truncated.pfx', 'login-page.pfx'].map(sample), {
      passwords: ['not-it'],
    });
    expect([existsSync(library.folder), library.keychain.items.size]).toEqual([false, 0]);
  });

  it('tries a typed password on the rest, and asks for a second part by name', async () => {
    const { workspace } = testLibrary();
    const batch = await ImportBatch.fromPaths(
      workspace,
      ['modern.p12', 'key-p-256.p12', 'key-password.jceks'].map(sample),
    );
    expect(Object.values(states(await batch.run({ remember: true })))).toEqual(
      Array(3).fill('password-required'),
    );
    const { items } = await batch.run({ passwords: ['secret'], remember: true });
    expect(items).toMatchObject([
      { state: 'imported' },
      { state: 'imported' },
      { error: { part: expect.stringContaining('key') } },
    ]);
    expect((await batch.run({ passwords: ['another'], remember: true })).items[2].state).toBe('already-here');
  });

  it('tries remembered passwords only on request', async () => {
    const library = testLibrary();
    await library.import(sample('modern.p12'));
    const again = async (tryRemembered) =>
      (await library.import(sample('key-p-256.p12'), { passwords: [], tryRemembered }))[0].state;
    expect([await again(false), await again(true)]).toEqual(['needs-password', 'imported']);
  });

  it('stops when cancelled, reports exactly what is stored, and goes on when run again', async () => {
    const [library, folder] = [testLibrary(), scratchFolder()];
    await writeIdentities(folder, 400);
    const batch = await ImportBatch.fromPaths(library.workspace, [folder]);
    const { items, cancelled } = await batch.run({ remember: true, onProgress: () => batch.cancel() });
    const imported = items.filter((item) => item.state === 'imported').length;
    expect([cancelled, imported < 400, library.rows().length]).toEqual([true, true, imported]);
    const progress = [];
    await batch.run({ remember: true, onProgress: (step) => progress.push(step) });
    expect(progress.at(-1)).toEqual({ done: 400 - imported, total: 400 - imported });
    expect(library.rows()).toHaveLength(400);
  });

  it('previews a file without storing it', async () => {
    const library = testLibrary();
    const batch = await ImportBatch.fromPaths(library.workspace, [sample('modern.p12')]);
    expect(await batch.preview()).toMatchObject([{ error: { code: 'password-required' } }]);
    expect(await batch.preview('secret')).toMatchObject([
      { entries: [{ kind: 'identity', inLibrary: false }] },
    ]);
    expect(existsSync(library.folder)).toBe(false);
    await batch.run({ remember: true });
    expect(await batch.preview()).toMatchObject([{ entries: [{ inLibrary: true }] }]);
  });
});

describe('a ZIP', () => {
  const modern = readFileSync(sample('modern.p12'));
  const importZip = (bytes) => {
    const path = join(scratchFolder(), 'download');
    writeFileSync(path, bytes);
    return runOn(testLibrary(), [path]);
  };

  it('is read by content, with an archive inside it and whatever its names are', async () => {
    const inner = zipSync({ 'ec.p12': readFileSync(sample('key-p-256.p12')) });
    const report = await importZip(
      zipSync({
        '../Müller.pfx': modern,
        'more.zip': inner,
        '__MACOSX/._a.pfx': Buffer.from('litter'),
        'read me.txt': Buffer.from('hello'),
      }),
    );
    expect([states(report), report.unrelated]).toEqual([
      { 'Müller.pfx': 'imported', 'ec.p12': 'imported' },
      2,
    ]);
  });

  it('names what is wrong with it', async () => {
    const zip = () => Buffer.from(zipSync({ 'a.pfx': [modern, { level: 0 }] }));
    const flipped = zip();
    flipped[500] ^= 1;
    const messageOf = async (bytes) => (await importZip(bytes)).items[0].error.message;
    expect(await messageOf(zip().subarray(0, 900))).toMatch(/cut short/);
    expect(await messageOf(flipped)).toMatch(/damaged inside the ZIP/);
    expect(await messageOf(zipSync({ 'huge.pfx': new Uint8Array(17 * 2 ** 20) }))).toMatch(
      /larger than 16 MiB/,
    );
  });
});
