import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { describe, expect, it, vi } from 'vitest';
import { distinguisher } from '../../../common/distinctions';
import { search } from '../../../common/search';
import { entryDetails } from '../../../main/actions/entries/details';
import { editEntries } from '../../../main/actions/entries/edit';
import { findEntry } from '../../../main/actions/entries/find';
import {
  listRecord,
  renderInventory,
  saveInventory,
  tableToCopy,
} from '../../../main/actions/entries/inventory';
import { exportEntries } from '../../../main/actions/export/export-entries';
import { ownerOf } from '../../../main/engine/owner/owner';
import { parseCertificate } from '../../../main/engine/x509/certificate';
import { Bundle } from '../../../main/library/bundle/bundle';
import { unwrap, wrap } from '../../../main/library/disk/envelope';
import {
  bits,
  certificate,
  extension,
  int,
  octets,
  oid,
  pem,
  seq,
  set,
  tagged,
  tlv,
} from '../../generate/build.mjs';
import { fixture, scratchFolder } from '../../support/paths';
import { exportChoices, testLibrary } from '../../support/workspace';

const TYPES = { CN: 3, SN: 4, serial: 5, C: 6, O: 10, OU: 11, GN: 42, unique: 45, orgId: 97 };
const valueOf = (value) => (typeof value === 'string' ? tlv(12, value) : value);
const nameOf = (parts) =>
  seq(
    ...Object.entries(parts).map(([type, value]) =>
      set(seq(oid(TYPES[type] ? `2.5.4.${TYPES[type]}` : type), valueOf(value))),
    ),
  );
const otherNames = (names) =>
  extension(
    '2.5.29.17',
    seq(...Object.entries(names).map(([id, value]) => tagged(0, oid(id), tagged(0, valueOf(value))))),
  );
const directory = (parts) => extension('2.5.29.17', seq(tagged(4, nameOf(parts))));

function issue(subject, ...extensions) {
  const { privateKey: signer, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const spki = publicKey.export({ format: 'der', type: 'spki' });
  const issuer = nameOf({ CN: 'Example CA' });
  return certificate({ signer, spki, issuer, serial: int(7), subject: nameOf(subject), extensions });
}

async function libraryOf(...certificates) {
  const library = testLibrary();
  for (const der of certificates) await library.importText(pem('CERTIFICATE', der));
  return library;
}

const PERSON = `31121975${'12345678909'}${'12012345678'}${'000000487654321'}SSPSP`;
const ECUADOR = '1.3.6.1.4.1.43745.1.3';

describe('owners’ numbers', () => {
  it.each([
    [{ CN: 'A' }, [otherNames({ '2.16.76.1.3.1': tlv(0x13, PERSON) })], 'CPF 12345678909 123.456.789-09'],
    [
      { C: 'BR', CN: 'A', serial: '12ABC34501DE35' },
      [otherNames({ '2.16.76.1.4.5.1': '99888777000100' })],
      'CNPJ 12ABC34501DE35 12.ABC.345/01DE-35',
    ],
    [
      { O: 'ICP-Brasil', CN: 'A:11222333000181' },
      [otherNames({ '2.16.76.1.3.4': octets('0'.repeat(45)) })],
      'CNPJ 11222333000181 11.222.333/0001-81',
    ],
    [{ C: 'BR', CN: 'A', serial: '01234567890' }, [], 'CPF 01234567890 012.345.678-90'],
    [{ C: 'US', CN: 'A', serial: '01234567890' }, [], ''],
    [{ CN: 'A', serial: 'IDCES-X0000000T' }, [], 'NIF X0000000T X0000000T'],
    [
      { CN: 'A', unique: bits('Ñ&A010101AB1 / EJEM800101AB2') },
      [],
      'RFC Ñ&A010101AB1 Ñ&A010101AB1, RFC EJEM800101AB2 EJEM800101AB2',
    ],
    [
      { CN: 'A', unique: 'EJEM800101AB2', serial: 'EJEM800101HDFXXX01' },
      [],
      'RFC EJEM800101AB2 EJEM800101AB2',
    ],
    [{ CN: 'A' }, [otherNames({ '1.3.6.1.4.1.8321.1': '09876543-k' })], 'RUT 9876543K 9.876.543-K'],
    [{ C: 'CL', CN: 'A', serial: '12.345.670-K' }, [], 'RUT 12345670K 12.345.670-K'],
    [
      { CN: 'A' },
      [directory({ [`${ECUADOR}.1`]: '0900000001', [`${ECUADOR}.11`]: '0990000002001' })],
      'RUC 0990000002001 0990000002001',
    ],
    [
      { CN: 'A', serial: 'IDCEC-0900000001', orgId: 'TINEC-0990000002001' },
      [],
      'RUC 0990000002001 0990000002001',
    ],
    [{ CN: 'A', serial: 'IDCEC-0900000001' }, [], 'Cédula 0900000001 0900000001'],
    [{ CN: 'A', serial: 'CUIT 20123456786' }, [], 'CUIT 20123456786 20-12345678-6'],
    [
      { CN: 'A', serial: 'PNOEE-38001010000', orgId: 'VATEL-123456789' },
      [],
      'VAT 123456789 EL123456789, PNO 38001010000 EE 38001010000',
    ],
    [{ CN: 'A', orgId: 'VATDE-DE123456789' }, [], 'VAT 123456789 DE123456789'],
    [{ CN: 'A', orgId: 'VATFR-FR123456789' }, [], 'VAT FR123456789 FRFR123456789'],
    [{ C: 'BR', CN: 'router', serial: 'FTX1840ABCD123' }, [], ''],
    [{ C: 'CL', CN: 'router', serial: '20240115' }, [], ''],
    [
      { C: 'CL', CN: 'A', serial: '76.543.210-3' },
      [otherNames({ '1.3.6.1.4.1.8321.1': '9876543-K' })],
      'RUT 9876543K 9.876.543-K, RUT 765432103 76.543.210-3',
    ],
    [{ C: 'ES', CN: 'A', serial: 'B12345674' }, [], 'NIF B12345674 B12345674'],
    [{ CN: '12345678Z ANA (R: B12345674)' }, [], 'NIF B12345674 B12345674, NIF 12345678Z 12345678Z'],
    [{ CN: 'A', orgId: 'NTRUS+CA-12-345' }, [], 'NTR 12345 US+CA 12-345'],
    [{ CN: 'A', orgId: 'PSDBE-NBB-1234.567.890' }, [], 'PSD2 1234567890 PSDBE-NBB-1234.567.890'],
    [{ CN: 'A', serial: 'PASDE-C01X00T47' }, [], ''],
    [
      { CN: 'A' },
      [otherNames({ '1.3.6.1.4.1.311.20.2.3': 'a.b@corp.example' })],
      'UPN a.b@corp.example a.b@corp.example',
    ],
    [
      { CN: 'A' },
      [extension('2.5.29.17', seq(tagged(0, oid('2.16.76.1.3.3')))), extension('1.2.3', [0x0c, 9])],
      '',
    ],
  ])('case %#', (subject, extensions, expected) => {
    const { identifiers } = ownerOf(parseCertificate(issue(subject, ...extensions)));
    expect(identifiers.map((one) => Object.values(one).join(' ')).join(', ')).toBe(expected);
  });

  it('calls only a certificate of ICP-Brasil an e-CNPJ', () => {
    const kindOf = (O) =>
      ownerOf(parseCertificate(issue({ C: 'BR', O, CN: 'a', serial: '11222333000181' }))).profile;
    expect([kindOf('ICP-Brasil'), kindOf('Loja')]).toEqual(['e-CNPJ', undefined]);
  });

  it('lists and finds the samples', async () => {
    const samples = JSON.parse(readFileSync(fixture('field/owners/manifest.json'), 'utf8'));
    const library = testLibrary();
    await library.import(samples.map(({ file }) => fixture('field/owners', file)));
    for (const { file, identifiers, foundBy } of samples) {
      const [row] = search(library.rows(), file);
      expect(listRecord(row).identifiers.slice(0, identifiers.length)).toEqual(identifiers);
      for (const query of foundBy) expect(search(library.rows(), query), query).toEqual([row]);
    }
    expect(
      library
        .rows()
        .map(({ name, profile, responsible }) => [name, profile, responsible])
        .sort(),
    ).toEqual([
      ['Ana Ejemplo Soto', null, null],
      ['EJEMPLO SL', 'Representative', 'MARÍA NÚÑEZ'],
      ['LUIS EJEMPLO MORA', null, null],
      ['PADARIA INVENTADA LTDA', 'e-CNPJ', 'JOANA EXEMPLO'],
      ['TALLER EJEMPLO SA DE CV', 'Seal', null],
    ]);
  });

  it('finds a number of any scheme, however it is punctuated', async () => {
    const library = await libraryOf(
      issue({ CN: 'subject', '1.2.643.3.131.1.1': '007701234567' }),
      issue({ CN: 'serial', serial: 'NIT 900.111.222-3' }),
      issue({ CN: 'name' }, otherNames({ '1.2.3.4': octets('AB-55 666/777') })),
      issue({ CN: 'extension' }, extension('1.2.3.5', tlv(12, '4455-66778'))),
      issue({ CN: 'attribute' }, extension('2.5.29.9', seq(seq(oid('1.2.3.6'), set(tlv(0x13, '31415926')))))),
      issue({ CN: 'padded' }, otherNames({ '1.3.6.1.4.1.8321.1': '9876543-K' })),
    );
    const queries = {
      '77 01 234 567': 'subject',
      '9001112223': 'serial',
      'ab55.666.777': 'name',
      'exten 445.566.778': 'extension',
      '31-41-59-26': 'attribute',
      '09.876.543–k': 'padded',
    };
    for (const [query, name] of Object.entries(queries))
      expect(
        search(library.rows(), query).map((row) => row.name),
        query,
      ).toEqual([name]);
  });

  it('keeps birth dates and ID cards to the details', async () => {
    const library = await libraryOf(
      issue({ O: 'ICP-Brasil', CN: 'ANA:12345678909' }, otherNames({ '2.16.76.1.3.1': tlv(0x13, PERSON) })),
      issue({ CN: 'B', unique: 'EJEM800101AB2', serial: 'EJEM800101HDFXXX01' }),
    );
    const { workspace, rows } = library;
    for (const query of ['31121975', '31/12/1975', '487654321', '12012345678', 'EJEM800101HDFXXX01'])
      expect(search(rows(), query), query).toEqual([]);
    const inventories = await Promise.all(
      ['csv', 'json', 'ics'].map((format) => renderInventory(workspace, rows(), format)),
    );
    const id = findEntry(workspace, 'ANA');
    expect(JSON.stringify([rows(), inventories, tableToCopy(workspace, [id])])).not.toMatch(
      /31121975|487654321/,
    );
    const { personal } = (await entryDetails(workspace, id)).chain.certificates[0].owner;
    expect(personal.map(({ written }) => written)).toEqual(['31/12/1975', '12012345678', '487654321SSPSP']);
  });

  it('leaves those in a subject out of names, search, the CSV and the calendar', async () => {
    const { workspace, rows } = await libraryOf(
      issue({ O: 'B, C', CN: 'B', unique: 'EJEM800101AB2', serial: 'EJEM800101HDFXXX01' }),
      issue({ CN: 'C', '1.3.6.1.5.5.7.9.1': '19800315' }),
      issue({ CN: '1712345675 JUAN PEREZ', serial: 'IDCEC-1712345675', orgId: 'TINEC-0990000002001' }),
    );
    const secrets = ['EJEM800101HDFXXX01', '19800315', '1712345675'];
    expect(
      rows()
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['B', 'C', 'JUAN PEREZ']);
    expect(secrets.flatMap((query) => search(rows(), query))).toEqual([]);
    const [csv, ics, json] = await Promise.all(
      ['csv', 'ics', 'json'].map((format) => renderInventory(workspace, rows(), format)),
    );
    expect(csv).toContain('x500UniqueIdentifier=EJEM800101AB2,CN=B,O=B\\, C');
    expect(csv + ics.replaceAll('\r\n ', '')).not.toMatch(new RegExp(secrets.join('|')));
    expect(json).toContain('"serialNumber=EJEM800101HDFXXX01,');
  });
});

describe('default names', () => {
  const GUID = '3f2504e0-4f89-11d3-9a0c-0305e82c3301';

  it.each([
    [{ CN: GUID, O: 'Harbour' }, 'Harbour'],
    [{ CN: 'a1b2c3d4e5f60718', GN: 'Ana', SN: 'Soto' }, 'Ana Soto'],
    [{ CN: 'a1b2c3d4e5', O: 'Harbour' }, 'Harbour'],
    [{ CN: '001122334455667788990011', O: 'Harbour' }, 'Harbour'],
    [{ CN: 'Cafe2030', O: 'Harbour' }, 'Cafe2030'],
    [{ CN: int(5), '2.5.4.7': 'Lisbon' }, 'Lisbon'],
    [{ CN: GUID }, 'pasted.pem'],
    [{ CN: 'NÚÑEZ MARÍA - 00000000T', serial: 'IDCES-00000000T' }, 'NÚÑEZ MARÍA'],
    [{ CN: 'Decade Facade 2030' }, 'Decade Facade 2030'],
  ])('case %#', async (subject, name) => {
    expect((await libraryOf(issue(subject))).rows()[0].name).toBe(name);
  });

  it.each([`le-User-${GUID}`, 'CN=ANA,2.5.4.5=#130141', '5c1d0e77', 'ana:12345678909'])(
    'mends a stored “%s” without the key, but not when the user chose it',
    async (stored) => {
      const subject = { O: 'ICP-Brasil', CN: 'ANA:12345678909' };
      const first = await libraryOf(issue(subject));
      const [{ id }] = first.rows();
      await first.workspace.close();
      const [path] = first.bundlePaths();
      const bundle = unwrap(readFileSync(path), Bundle);
      bundle.items[0].defaultName = stored;
      writeFileSync(path, wrap(bundle));
      rmSync(join(first.folder, 'index'), { force: true });
      first.keychain.denied = true;

      const { workspace, row } = await first.reopen();
      expect(row(id)).toMatchObject({ name: 'ANA', identifiers: [{ value: '12345678909' }] });
      expect([stored, subject.CN].map((name) => findEntry(workspace, name))).toEqual([id, id]);
      await editEntries(workspace, [id], { name: stored });
      expect(row(id).name).toBe(stored);
    },
  );

  it('keeps the tax number in the name of an exported file', async () => {
    const { workspace, rows } = await libraryOf(issue({ O: 'ICP-Brasil', CN: 'ACME:11222333000181' }));
    const request = { ids: [rows()[0].id], choices: exportChoices({ format: 'cert' }), sourcePasswords: [] };
    const choose = vi.fn(async () => null);
    await exportEntries(workspace, request, choose);
    expect(choose.mock.calls[0][0].suggestedName).toMatch(/^ACME.11222333000181\./);
  });

  it('tells one holder’s entries apart by what differs', async () => {
    const usage = (bit) => extension('2.5.29.15', tlv(3, [0, bit]));
    const { rows } = await libraryOf(
      ...[0x80, 0x20].map((bit) => issue({ CN: 'Ana' }, usage(bit))),
      ...['North', 'South'].map((OU) => issue({ CN: 'Shop', O: 'Shops', OU })),
      issue({ CN: 'Alone' }, usage(0x80)),
    );
    const all = rows();
    const distinctionOf = distinguisher(all, String);
    expect(all.map((row) => [row.name, ...distinctionOf(row)].join(': ')).sort()).toEqual([
      'Alone',
      'Ana: Digital signature',
      'Ana: Key encipherment',
      'Shop: North',
      'Shop: South',
    ]);
  });
});

describe('the report', () => {
  it('has dates, numbers and text that a spreadsheet leaves as they are', async () => {
    const { workspace, rows } = await libraryOf(issue({ CN: '=1+1\t<b>', orgId: 'TINEC-0990000002001' }));
    const ids = rows().map(({ id }) => id);
    const path = join(scratchFolder(), 'report.xlsx');
    await saveInventory(workspace, ids, 'xlsx', path);
    const sheet = read(readFileSync(path), { cellNF: true }).Sheets.Certificates;
    expect(utils.sheet_to_json(sheet, { header: 1 })[0].slice(0, 4)).toEqual([
      'Name',
      'Tax number',
      'Expires',
      'Days left',
    ]);
    expect(sheet.A2).toMatchObject({ t: 's', v: '=1+1\\u0009<b>' });
    expect(sheet.B2).toMatchObject({ t: 's', v: '0990000002001', z: '@' });
    const end = new Date('2035-01-01T00:00:00Z');
    expect(sheet.C2).toMatchObject({ t: 'n', w: end.toLocaleDateString('en-US', { dateStyle: 'short' }) });
    expect(Math.abs(sheet.D2.v - (end.getTime() - Date.now()) / 86_400_000)).toBeLessThan(1.1);

    const { text, html } = tableToCopy(workspace, ids);
    expect(text).toMatch(/^Name\tTax number\t.*\r\n'=1\+1\\u0009<b>\t0990000002001\t203[45]-/);
    expect(html).not.toContain('<b>');
  });
});

it('spells a tag as another entry has it', async () => {
  const library = testLibrary();
  for (const [CN, tags] of [
    ['A', ['Client']],
    ['B', ['client']],
    ['C', []],
  ])
    await library.importText(pem('CERTIFICATE', issue({ CN })), { tags });
  await editEntries(library.workspace, [findEntry(library.workspace, 'C')], { addTags: ['CLIENT'] });
  expect(library.rows().flatMap(({ tags }) => tags)).toEqual(['Client', 'Client', 'Client']);
});

it('renames a tag, also to another case or onto another tag', async () => {
  const { workspace, rows } = await libraryOf(issue({ CN: 'A' }));
  const edit = (change) => editEntries(workspace, [rows()[0].id], change).then(() => rows()[0].tags);
  await edit({ addTags: ['vpn', 'Bank'] });
  expect(await edit({ renameTag: { from: 'vpn', to: 'VPN' } })).toEqual(['VPN', 'Bank']);
  expect(await edit({ renameTag: { from: 'VPN', to: 'Bank' } })).toEqual(['Bank']);
});
