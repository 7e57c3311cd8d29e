import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { ImportBatch } from '../../../main/actions/import/batch';
import { Candidates } from '../../../main/actions/import/candidates';
import { rememberedFor } from '../../../main/actions/import/remembered';
import type { Source } from '../../../main/actions/import/sources';
import { readPasswordList } from '../../../main/actions/workers/password-list';
import { narrowPasswords } from '../../../main/engine/reading/guessing';
import { fixture, scratchFolder } from '../../support/paths';
import { testLibrary } from '../../support/workspace';

describe('a password list', () => {
  const FILES = ['in/Müller.pfx', 'in/b.p12'];
  const LISTS = {
    plain: 'Müller.pfx,señal€\nb.p12,"x,""y"\n',
    'semicolons, a title, a header and empty rows':
      'Zertifikate 2026;\r\n;\r\nDatei;Kennwort\r\nMüller.pfx;señal€\r\n\r\nb.p12;"x,""y"\r\n',
    'a sep= line and more columns':
      'sep=|\nClient|Password|Notes|File\nOne|señal€|call|Müller.pfx\nTwo|"x,""y"||b.p12\n',
    'tabs, old Mac line ends and no extensions': 'MÜLLER\tseñal€\rb\tx,"y\r',
    'Windows paths and decomposed accents': 'C:\\in\\Mu\u0308ller.pfx,señal€\nC:\\in\\b.p12,"x,""y"',
  };
  const ENCODINGS = {
    utf8: {},
    'utf-8': { addBOM: true },
    utf16le: { addBOM: true },
    utf16be: { addBOM: true },
  };

  it.each(Object.keys(LISTS))('gives the right password first: %s', async (kind) => {
    for (const [encoding, options] of Object.entries(ENCODINGS)) {
      const { rows, passwords } = await readPasswordList(iconv.encode(LISTS[kind], encoding, options), FILES);
      expect([rows, passwords.get(0)[0], passwords.get(1)[0]], encoding).toEqual([2, 'señal€', 'x,"y']);
    }
  });

  it.each([
    ['1252', 'señal€'],
    ['1251', 'пароль'],
    ['850', 'señal'],
    ['932', 'ひみつ'],
    ['macintosh', 'señal'],
  ])('has the right reading of code page %s among its candidates', async (page, password) => {
    expect(
      (await readPasswordList(iconv.encode(`b.p12;${password}\r\n`, page), FILES)).passwords.get(1),
    ).toContain(password);
  });

  it.each([
    ['b.p12,="0123"', '0123'],
    ["b.p12,'=sum", '=sum'],
    ['b.p12, with spaces ', ' with spaces '],
    ['b.p12,not,quoted', 'not,quoted'],
    ['b.p12,"starts with a quote', '"starts with a quote'],
    ['b.p12,b', 'b'],
  ])('reads %s', async (line, password) => {
    expect((await readPasswordList(Buffer.from(line), FILES)).passwords.get(1)).toContain(password);
  });

  it('is still read as UTF-8 with a stray byte in it', async () => {
    const bytes = Buffer.concat([Buffer.from('b.p12,señal€\nother.pfx,'), Buffer.of(0xe9)]);
    expect((await readPasswordList(bytes, FILES)).passwords.get(1)).toContain('señal€');
  });

  it('tells files of one name apart by their folder', async () => {
    const { passwords } = await readPasswordList(Buffer.from('a/c.pfx,one\nb\\c.pfx,two'), [
      'x/a/c.pfx',
      'x/b/c.pfx',
    ]);
    expect([...passwords]).toEqual([
      [0, ['one']],
      [1, ['two']],
    ]);
  });

  it.each([
    ['a damaged workbook', zipSync({ 'xl/workbook.xml': Buffer.from('x') }), /no workbook.*tax number/],
    ['a PDF', Buffer.from('%PDF-1.7\nb,c'), /neither.*tax number/],
    ['about other files', Buffer.from('File,Password\nother.pfx,x'), /No row.*tax number/],
    ['empty', Buffer.from('\n'), /is empty.*tax number/],
  ])('says what a list looks like if it is %s', async (_, bytes, message) => {
    await expect(readPasswordList(bytes, FILES)).rejects.toThrow(message);
  });

  it('tries a row with a file’s name only on that file, or on one that resembles it', async () => {
    const text = 'Datei;Kennwort\nb.p12;one\nother.pfx;two\nacme.pfx;three\nbolt.pfx;four';
    const { guesses, likely, passwords } = await readPasswordList(Buffer.from(text), [
      ...FILES,
      'acme (1).pfx',
      'bolt.p12',
    ]);
    expect([guesses, [...passwords.keys()]]).toEqual([[], [1]]);
    expect([...likely].map(([file, [first]]) => [file, first])).toEqual([
      [2, 'three'],
      [3, 'four'],
    ]);
    expect(await readPasswordList(Buffer.from('acme.pfx;one'), ['acme (1).pfx'])).toMatchObject({ rows: 1 });
  });
});

describe('a workbook', () => {
  it('gives each cell as it is displayed', async () => {
    // Written by openpyxl: a cover sheet, then a title, headings and a cell of each kind.
    const names = ['text', 'zeros', 'number', 'decimals', 'date', 'long'].map((name) => `${name}.pfx`);
    const { rows, passwords } = await readPasswordList(
      readFileSync(fixture('lists', 'passwords.xlsx')),
      names,
    );
    expect([rows, names.map((_, file) => passwords.get(file)[0])]).toEqual([
      6,
      [' señal€ ', '001234', '1234', '12.50', '01022026', '1.23457E+11'],
    ]);
    expect(passwords.get(3)).toContain('12,50');
    expect(passwords.get(5)).toContain('123456789012');
  });

  const listOf = (rows, files = ['x.pfx']) =>
    readPasswordList(write(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'buffer' }), files);

  it.each([
    ['a formatted number', [[{ t: 'n', v: 1234, z: '000000' }]], '001234'],
    ['a long number', [[12345678901234]], '12345678901234'],
    ['a note beside one', [['three', 'since May']], 'three'],
    [
      'notes beside most',
      [
        ['three', 'new'],
        ['four', 'new'],
        ['five', 'new'],
      ],
      'five',
    ],
  ])('of one column loses no password to %s', async (_, rows, last) => {
    const { guesses } = await listOf([['Senha'], ['one'], ['two'], ...rows]);
    expect(guesses).toEqual(expect.arrayContaining(['one', 'two', last]));
  });

  it('gives a date in the forms that its author may have seen', async () => {
    const { passwords } = await listOf([['x.pfx', { t: 'n', v: 29295, z: 'm/d/yy' }]]);
    expect(passwords.get(0)).toEqual(expect.arrayContaining(['15/03/1980', '15.03.1980', '3/15/1980']));
  });

  it.each(['xls', 'ods'] as const)('may be an .%s', async (bookType) => {
    const book = utils.book_new(utils.aoa_to_sheet([['a.pfx', 'señal']]));
    const { passwords } = await readPasswordList(write(book, { type: 'buffer', bookType }), ['a.pfx']);
    expect(passwords.get(0)[0]).toBe('señal');
  });
});

describe('a list with no file names', () => {
  const ROWS = [
    'Padaria São João Ltda;11.222.333/0001-81;one',
    'Acme Ltda;04.555.666/0001-00;two',
    'Acme Sul Ltda;77888999000100;three',
  ];
  const FILES = [
    'in/cert 04555666000100.pfx',
    'in/PADARIA SAO JOAO LTDA/a1.pfx',
    'in/sul_2026.pfx',
    'in/x.pfx',
  ];

  it.each([
    ['headings', ['Cliente;CNPJ;Senha', ...ROWS]],
    ['no headings', ROWS],
  ])('with %s puts the likeliest rows first', async (_, lines) => {
    const { rows, passwords, likely, guesses } = await readPasswordList(Buffer.from(lines.join('\n')), FILES);
    expect([rows, passwords.get(0)[0], passwords.get(1)[0], likely.get(2)[0]]).toEqual([
      3,
      'two',
      'one',
      'three',
    ]);
    expect([passwords.has(2), passwords.has(3), likely.has(3)]).toEqual([false, false, false]);
    expect(guesses.filter((guess) => guess !== 'Senha').slice(0, 3)).toEqual(['one', 'two', 'three']);
  });

  it('is tried on a client’s second file too', async () => {
    const { guesses } = await readPasswordList(Buffer.from('Acme;11.222.333/0001-81;one'), [
      'Acme.pfx',
      'new.pfx',
    ]);
    expect(guesses[0]).toBe('one');
  });

  it.each([
    ['Campinas/Padaria Lua.pfx', undefined],
    ['Padaria Silva Santos.pfx', undefined],
    ['in/Loja Norte (1).pfx', undefined],
    ['in/silva 2026.pfx', 'two'],
    ['Oficina Sol/certificado.pfx', 'one'],
  ])('is sure of %s only if it is called as one client is', async (file, password) => {
    const text = 'Oficina Sol;Campinas;one\nSilva;Recife;two\nLoja Norte;Natal;three\nLoja Norte;Belém;four';
    expect((await readPasswordList(Buffer.from(text), [file])).passwords.get(0)?.[0]).toBe(password);
  });

  it.each([
    ['one column', 'one\ntw,o\nthree\n', ['one', 'tw,o', 'three']],
    ['a first client that looks like a heading', 'Compass,one\nAcme,two\n', ['one', 'two']],
    ['the password first', 'one,Acme,1\ntwo,Bolt,2\n', ['one', 'two']],
  ])('may have %s', async (_, text, passwords) => {
    expect((await readPasswordList(Buffer.from(text), FILES)).guesses).toEqual(
      expect.arrayContaining(passwords),
    );
  });
});

describe('an import with a list', () => {
  async function resultsOf(list) {
    const folder = scratchFolder();
    const files = {
      'a.pfx': 'modern.p12',
      '11222333000181.pfx': 'password-nfd.p12',
      'c.pfx': 'password-accents-aes.p12',
    };
    for (const [name, sample] of Object.entries(files))
      copyFileSync(fixture('cases', sample), join(folder, name));
    writeFileSync(join(folder, 'list.csv'), list);
    const batch = await ImportBatch.fromPaths(
      testLibrary().workspace,
      Object.keys(files).map((name) => join(folder, name)),
    );
    await batch.addPasswordList(join(folder, 'list.csv'));
    return (await batch.run({ remember: true })).items.map(({ state, list }) => [state, list]);
  }

  it.each([
    ['file names', 'a.pfx,secret\n11222333000181.pfx,outdated\n'],
    ['tax numbers', 'Bolt,11.222.333/0001-81,outdated\nAcme,99.222.333/0001-81,secret\n'],
  ])('of %s tells a wrong password from a missing row', async (_, list) => {
    expect(await resultsOf(list)).toEqual([
      ['imported', null],
      ['needs-password', 'wrong-password'],
      ['needs-password', 'not-listed'],
    ]);
  });

  it.each([
    ['file names', 'File,Password,Note\na.pfx,,secret\n11222333000181.pfx,,ask again\nc.pfx,outdated,\n'],
    ['tax numbers', 'Client,CNPJ,Password\nBolt,11.222.333/0001-81, \nAcme,,secret\nc,,outdated\n'],
  ])('of %s does not call a blank password wrong, and still tries the row', async (_, list) => {
    expect(await resultsOf(list)).toEqual([
      ['imported', null],
      ['needs-password', 'not-listed'],
      ['needs-password', 'wrong-password'],
    ]);
  });
});

describe('many guesses', () => {
  const WRONG = Array.from({ length: 20 }, (_, number) => `wrong ${number}`);
  const narrow = (name, given, guesses) =>
    narrowPasswords(readFileSync(fixture('cases', name)), given, guesses);

  it('are narrowed by the MAC', async () => {
    expect((await narrow('modern.p12', ['typed'], [...WRONG, 'secret']))[0]).toBe('secret');
    expect(await narrow('modern.p12', ['typed'], WRONG)).toEqual(['typed']);
  });

  it('go last once they opened a file, and first once they opened two', () => {
    const candidates = new Candidates(testLibrary().workspace.pool);
    candidates.noteOpenedBy(['own', 'shared']);
    candidates.noteOpenedBy(['shared']);
    expect(candidates.inLikeliestOrder(['own', 'untried', 'shared'])).toEqual(['shared', 'untried', 'own']);
  });

  it('start with the remembered password of a file with a similar name', async () => {
    const library = testLibrary();
    await library.import([fixture('cases', 'modern.p12'), fixture('cases', 'password-nfd.p12')], {
      passwords: ['secret', 'café'],
    });
    const sources = [{ location: 'in/NFD 2027.pfx' }, { location: 'in/x.pfx' }] as Source[];
    const { all, likely } = await rememberedFor(library.workspace, sources);
    expect([all.toSorted(), [...likely.values()]]).toEqual([
      ['café', 'secret'],
      [['café'], []],
    ]);
  });

  it('are all kept where there is no MAC', async () => {
    expect(await narrow('traditional-encrypted.key', [], WRONG)).toEqual(WRONG);
  });
});
