// What an export takes from an entry's own files: their passwords, their chains, and the files themselves.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Assembly } from '../../../main/actions/create/assembly';
import { entryDetails } from '../../../main/actions/entries/details';
import { editEntries, purgeEntries } from '../../../main/actions/entries/edit';
import { exportWarnings } from '../../../main/actions/export/advice';
import { exportEntries } from '../../../main/actions/export/export-entries';
import { encodeExport } from '../../../main/engine/export/encode';
import { openKeystore } from '../../../main/engine/open';
import { encodePem } from '../../../main/engine/pem/encode';
import { firstIdentity } from '../../support/export-items';
import { converted, exported, namesFile } from '../../support/names';
import { scratchFolder } from '../../support/paths';
import { exportChoices, makeIdentity, testLibrary } from '../../support/workspace';

const open = (bytes, ...passwords) => openKeystore(Buffer.from(bytes), { passwords });
const [anna, boris] = [await makeIdentity('Anna'), await makeIdentity('Boris')];

async function pfx(identity, password, changes = {}) {
  const item = { ...firstIdentity(await open(identity.pem)), ...changes };
  return encodeExport([item], { format: 'pfx', profile: 'compatible', password, pfx: { iterations: 1 } });
}

async function importPfx(library, identity, password, options = {}) {
  await library.importText(await pfx(identity, password), { passwords: [password], ...options });
}

describe('keeping the password', () => {
  const kept = { format: 'pfx', password: { kind: 'kept' }, pfx: { iterations: 1 } };

  it('gives each file its entry’s own, and refuses two for one file', async () => {
    const library = testLibrary();
    await importPfx(library, anna, 'first');
    await importPfx(library, boris, 'second');
    const folder = scratchFolder();
    const request = { ids: [anna.id, boris.id], choices: exportChoices(kept), sourcePasswords: [] };
    const report = await exportEntries(library.workspace, request, async () => ({
      folder,
      overwrite: false,
    }));
    expect(report.generatedSecret).toBeNull();
    expect((await open(readFileSync(join(folder, 'Anna.pfx')), 'first')).passwords).toEqual(['first']);
    expect((await open(readFileSync(join(folder, 'Boris.pfx')), 'second')).passwords).toEqual(['second']);
    await expect(exported(library, kept)).rejects.toThrow(/different passwords/);
  });

  it('takes the key’s for a file that holds certificates too', async () => {
    const library = testLibrary();
    await importPfx(library, anna, 'first');
    await library.importText(boris.certificate);
    expect((await open((await exported(library, kept)).bytes, 'first')).certificates).toHaveLength(2);
  });

  it('asks for one that was not remembered, and takes the one that opens the file', async () => {
    const library = testLibrary();
    await importPfx(library, anna, 'first', { remember: false });
    await expect(library.export(anna.id, kept)).rejects.toMatchObject({ code: 'password-required' });
    const { bytes } = await library.export(anna.id, kept, ['a guess', 'first']);
    expect((await open(bytes, 'first')).passwords).toEqual(['first']);
  });

  it('never leaves a key in clear, nor under the password of a file without it', async () => {
    const library = testLibrary();
    await library.importText(anna.pem);
    await library.importText(await pfx(anna, 'changeit', { key: null }), { passwords: ['changeit'] });
    await expect(library.export(anna.id, kept)).rejects.toThrow(/came without a password/);
  });

  it('warns if the destination refuses it', async () => {
    const library = testLibrary();
    await importPfx(library, anna, 'contraseña');
    const warnings = await exportWarnings(library.workspace, [anna.id], 'java', exportChoices(kept));
    expect(warnings).toEqual([expect.stringContaining('ASCII')]);
  });
});

describe('the original', () => {
  it('is any of the entry’s files, by the number that the details give it', async () => {
    const library = testLibrary();
    const files = [
      Buffer.from(anna.certificate),
      Buffer.from(await pfx(anna, 'first')),
      Buffer.from(anna.key),
    ];
    for (const file of files) await library.importText(file, { passwords: ['first'] });
    const { sources } = await entryDetails(library.workspace, anna.id);
    expect(sources).toHaveLength(3);
    for (const [index, { size }] of sources.entries()) {
      const choices = exportChoices({ format: 'original', source: index + 1 });
      const { bytes } = await library.export(anna.id, choices);
      expect(bytes).toEqual(files.find(({ length }) => length === size));
      const warnings = await exportWarnings(library.workspace, [anna.id], 'custom', choices);
      expect(warnings).toEqual(bytes.equals(files[2]) ? [expect.stringContaining('without a password')] : []);
    }
    await expect(library.export(anna.id, { format: 'original', source: 4 })).rejects.toThrow(
      /no file number 4/,
    );
  });

  it.skipIf(process.platform === 'win32')('is owner-only even without a known key', async () => {
    const library = testLibrary();
    await library.importText(anna.certificate);
    expect(statSync((await exported(library, { format: 'original' })).path).mode & 0o777).toBe(0o600);
  });

  it('says before and after that it still holds a deleted key', async () => {
    const library = testLibrary();
    await library.import(namesFile('two-named-keys.p12'));
    const [gone, stays] = library.rows().map(({ id }) => id);
    await editEntries(library.workspace, [gone], { trashed: true });
    await purgeEntries(library.workspace, [gone]);
    const choices = exportChoices({ format: 'original' });
    const expected = [expect.stringContaining('that you deleted')];
    expect(await exportWarnings(library.workspace, [stays], 'custom', choices)).toEqual(expected);
    expect((await library.export(stays, choices)).warnings).toEqual(expected);
  });
});

describe('a given chain', async () => {
  const field = (name) => open(readFileSync(namesFile(name)), 'secret');
  const [site, other] = [await field('cross-signed-site.p12'), await field('cross-signed-other.p12')];
  const [oldRoot] = (await field('cross-signed-old-root.pem')).certificates;
  const [{ certificate: leaf, chain: issuers, pkcs8 }] = site.keys;
  const chainIn = async (output) => (await output.open()).keys.find((key) => key.certificate === leaf).chain;

  it('stays in the library, whichever file came first', async () => {
    const library = testLibrary();
    for (const name of ['other.p12', 'site.p12', 'old-root.pem'])
      await library.import(namesFile(`cross-signed-${name}`));
    expect(await chainIn(await exported(library, {}, [leaf.slice(0, 24)]))).toEqual([
      ...issuers,
      oldRoot.sha256,
    ]);
  });

  it('stays in convert, where other files only complete it', async () => {
    const output = await converted([other, site, await field('cross-signed-old-root.pem')], {
      format: 'jks',
    });
    const { bags } = (await output.open()).keys.find((key) => key.certificate === leaf);
    expect(bags[0].issuers).toEqual([...issuers, oldRoot.sha256]);
  });

  it('stays in a PFX from loose files, where the library only completes it', async () => {
    const library = testLibrary();
    await library.import([namesFile('cross-signed-other.p12'), namesFile('cross-signed-old-root.pem')]);
    const folder = scratchFolder();
    const pems = [
      encodePem('PRIVATE KEY', pkcs8),
      ...site.certificates.map(({ der }) => encodePem('CERTIFICATE', der)),
    ];
    const paths = pems.map(
      (pem, index) => (writeFileSync(join(folder, `${index}.pem`), pem), join(folder, `${index}.pem`)),
    );
    const { chain } = await new Assembly(library.workspace).add(paths);
    expect(chain.certificates.map(({ sha256 }) => sha256)).toEqual([leaf, ...issuers, oldRoot.sha256]);
  });
});
