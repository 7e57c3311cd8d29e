import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { editEntries } from '../../../main/actions/entries/edit';
import { renderInventory } from '../../../main/actions/entries/inventory';
import { exportWarnings } from '../../../main/actions/export/advice';
import { exportEntries } from '../../../main/actions/export/export-entries';
import { openKeystore } from '../../../main/engine/open';
import { safeStem } from '../../../main/files/file-names';
import { fixture, scratchFolder } from '../../support/paths';
import { exportChoices, makeIdentity, testLibrary } from '../../support/workspace';

const blocks = (text) => text.match(/-----BEGIN[^]*?-----END.*\n/g);

async function chainParts() {
  const library = testLibrary();
  const [{ entryIds }] = await library.import(fixture('cases/modern.p12'));
  const [key, leaf, intermediate, root] = blocks((await library.export(entryIds[0])).text);
  return { library, id: entryIds[0], key, leaf, intermediate, root };
}

function exportToFolder(library, ids, choices, folder = scratchFolder()) {
  const request = { ids, choices: exportChoices(choices), sourcePasswords: [] };
  return exportEntries(library.workspace, request, async () => ({ folder, overwrite: false }));
}

describe('an export', () => {
  it('has the chain and the root as chosen', async () => {
    const { library, id, key, leaf, intermediate } = await chainParts();
    expect((await library.export(id, { includeRoot: false })).text).toBe(key + leaf + intermediate);
    expect((await library.export(id, { includeChain: false })).text).toBe(key + leaf);
  });

  it('names the missing issuer, and takes it from the rest of the library once it is there', async () => {
    const { id, key, leaf, intermediate, root } = await chainParts();
    const library = testLibrary();
    await library.importText(key + leaf);
    const { warnings } = await library.export(id);
    expect(warnings).toEqual([expect.stringContaining(`“${library.row(id).issuerName}”`)]);
    expect(await exportWarnings(library.workspace, [id], 'custom', exportChoices())).toEqual(
      expect.arrayContaining(warnings),
    );
    await library.importText(root);
    await library.importText(intermediate);
    expect(await library.export(id)).toMatchObject({ text: key + leaf + intermediate + root, warnings: [] });
  });

  it('gives the original back byte for byte', async () => {
    const { library, id } = await chainParts();
    expect((await library.export(id, { format: 'original' })).bytes).toEqual(
      readFileSync(fixture('cases/modern.p12')),
    );
  });

  it('writes three files for a server, the key for its owner only', async () => {
    const { library, id, key, leaf, intermediate } = await chainParts();
    const folder = scratchFolder();
    const { results } = await exportToFolder(
      library,
      [id],
      { format: 'server-files', includeRoot: false },
      folder,
    );
    const paths = results[0].fileNames.map((name) => join(folder, name));
    expect(paths.map((path) => readFileSync(path, 'utf8'))).toEqual([key, leaf, leaf + intermediate]);
    if (process.platform !== 'win32') expect(statSync(paths[0]).mode & 0o777).toBe(0o600);
  });
});

describe('a bulk export', () => {
  it('gives each entry a safe file of its own and a password of its own, and one failure stops no other', async () => {
    const library = testLibrary();
    const names = ['../../escape', 'CON', 'same', 'SAME', 'taken'];
    for (const name of names) await library.importText((await makeIdentity(name)).pem);
    await library.importText((await makeIdentity('no key')).certificate);
    const folder = scratchFolder();
    writeFileSync(join(folder, 'Taken.key'), 'precious');
    const choices = { format: 'pkcs8', profile: 'compatible', password: { kind: 'generated', each: true } };
    const { results, generatedSecret } = await exportToFolder(
      library,
      library.rows().map((row) => row.id),
      choices,
      folder,
    );

    expect(results.filter((result) => result.error)).toMatchObject([
      { name: 'no key', error: { code: 'invalid' } },
    ]);
    expect(
      readdirSync(folder)
        .map((name) => name.toLowerCase())
        .sort(),
    ).toEqual(['_con.key', 'escape.key', 'same (2).key', 'same.key', 'taken (2).key', 'taken.key']);
    expect(readFileSync(join(folder, 'Taken.key'), 'utf8')).toBe('precious');
    const list = Papa.parse(generatedSecret.trim(), { header: true }).data;
    expect(new Set(list.map((row) => row.password)).size).toBe(5);
    for (const { file, password } of list) {
      expect(
        (await openKeystore(readFileSync(join(folder, file)), { passwords: [password] })).passwords,
      ).toEqual([password]);
    }
  });

  it('turns any name into one harmless file name', () => {
    const pieces = fc.constantFrom(
      '..',
      '/',
      '\\',
      'nul',
      'COM1',
      '.',
      ' ',
      ':',
      '\u202e',
      '\n',
      '証'.repeat(60),
      '-',
      'a',
    );
    const check = (parts, more) => {
      const stem = safeStem(parts.join('') + more);
      expect(stem).not.toMatch(/^$|[\p{Cc}\p{Cf}<>:"/\\|?*]|^[. -]|[. ]$|^(nul|com1) *(\.|$)/iu);
      expect(Buffer.byteLength(stem)).toBeLessThan(200);
    };
    fc.assert(fc.property(fc.array(pieces), fc.string({ unit: 'binary', maxLength: 3 }), check), {
      seed: 3,
      numRuns: 500,
    });
  });
});

describe('the inventory', () => {
  async function inventory(format, name, notes = '') {
    const library = testLibrary();
    const identity = await makeIdentity(name, { from: '2030-03-01T12:00:00Z', days: 30 });
    await library.importText(identity.pem);
    await editEntries(library.workspace, [identity.id], { notes });
    return renderInventory(library.workspace, library.rows(), format);
  }

  it.each(['=1+1', '+1', '-1', '@SUM(A1)'])('keeps %s from being a formula in CSV', async (name) => {
    const [row] = Papa.parse((await inventory('csv', name, ' =2\nline; "two"')).trim(), {
      header: true,
    }).data;
    expect(row).toMatchObject({ name: `'${name}`, notes: `' =2\nline; "two"`, hasKey: 'true' });
  });

  it('keeps a name inside its field in a calendar', async () => {
    const library = testLibrary();
    await library.importText((await makeIdentity('x', { from: '2030-03-01T12:00:00Z', days: 30 })).pem);
    const name = `a;b,c\\\r\nEND:VEVENT\r\nBEGIN:VEVENT${'証'.repeat(40)}`;
    const text = await renderInventory(
      library.workspace,
      [{ ...library.rows()[0], name, subject: name }],
      'ics',
    );
    const lines = text.split('\r\n');
    expect(lines.filter((line) => line === 'BEGIN:VEVENT')).toHaveLength(1);
    expect(lines).toContain('DTSTART;VALUE=DATE:20300331');
    expect(lines.filter((line) => Buffer.byteLength(line) > 75 || /[\r\n]/.test(line))).toEqual([]);
    expect(text).toContain('SUMMARY:a\\;b\\,c\\\\');
  });
});
