import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ImportBatch } from '../../../main/actions/import/batch';
import { unpackZip } from '../../../main/actions/workers/unpack-zip';
import { fixture, scratchFolder } from '../../support/paths';
import { testLibrary } from '../../support/workspace';

const archive = (name) => fixture('archives', name);
const states = ({ items }) =>
  Object.fromEntries(items.map((item) => [item.name, item.error?.code ?? item.state]));

function saved(name, bytes) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

async function batchOf(...paths) {
  const batch = await ImportBatch.fromPaths(testLibrary().workspace, paths);
  return { batch, run: (...passwords) => batch.run({ passwords, remember: true }) };
}

// 7-Zip wrote those with AES, and Info-ZIP the others.
describe('an encrypted ZIP', () => {
  it.each(['aes-256.zip', 'zipcrypto.zip'])(
    'asks for its password, then for its files’: %s',
    async (name) => {
      const { run } = await batchOf(archive(name));
      expect(states(await run())).toEqual({ [name]: 'password-required' });
      expect(states(await run('other'))).toEqual({ [name]: 'wrong-password' });
      expect(Object.values(states(await run('zipped')))).toEqual(['wrong-password', 'wrong-password']);
      const report = await run('secret');
      expect([states(report), report.unrelated]).toEqual([
        { [`${name}/modern.p12`]: 'imported', [`${name}/key-p-256.p12`]: 'imported' },
        1,
      ]);
    },
  );

  it.each([
    ['aes-128-deflate64.zip', []],
    ['zipcrypto-cp850.zip', ['señal']],
  ])('%s opens', async (name, passwords) => {
    const { run } = await batchOf(archive(name));
    expect(states(await run(...passwords, 'secret'))).toEqual({ [`${name}/key-p-256.p12`]: 'imported' });
  });

  it('may have a password for each file', async () => {
    const { run } = await batchOf(archive('two-passwords.zip'));
    expect((await run('one', 'secret')).items).toMatchObject([
      { name: 'two-passwords.zip', error: { part: 'one file of the ZIP' } },
      { name: 'two-passwords.zip/modern.p12', state: 'imported' },
    ]);
    expect(Object.values(states(await run('two')))).toEqual(['imported', 'imported']);
  });

  it('takes its password and its files’ from a list, also inside another ZIP', async () => {
    const { batch, run } = await batchOf(
      saved('outer.zip', zipSync({ 'in.zip': readFileSync(archive('aes-256.zip')) })),
    );
    await batch.addPasswordList(saved('list.csv', 'in.zip,zipped\nmodern.p12,secret\n'));
    expect((await run()).items).toMatchObject([
      { name: 'outer.zip/in.zip/key-p-256.p12', state: 'needs-password', list: 'not-listed' },
      { name: 'outer.zip/in.zip/modern.p12', state: 'imported' },
    ]);
  });

  it('is not opened, nor called damaged, by wrong passwords that pass ZipCrypto’s check', async () => {
    const wrong = Array.from({ length: 600 }, (_, number) => `wrong ${number}`);
    const input = { path: archive('zipcrypto-cp850.zip') };
    const { members } = await unpackZip(input, wrong, { bytes: 2 ** 20, files: 9 });
    expect(members).toMatchObject([
      { closed: { refusal: { message: expect.not.stringContaining('damaged') } } },
    ]);
  });

  it('says that it may be damaged if the right password does not open it', async () => {
    const bytes = readFileSync(archive('aes-128-deflate64.zip'));
    bytes[900] ^= 1;
    const { run } = await batchOf(saved('a.zip', bytes));
    expect((await run('secret')).items[0].error.message).toContain('the ZIP is damaged');
  });

  it('is previewed', async () => {
    const { batch } = await batchOf(archive('aes-128-deflate64.zip'));
    expect(await batch.preview()).toMatchObject([{ error: { code: 'password-required' } }]);
    expect(await batch.preview('secret')).toMatchObject([{ entries: [{ kind: 'identity' }] }]);
  });
});

describe('limits', () => {
  it('are shared by the ZIPs in a ZIP', async () => {
    const inner = zipSync({ 'zeros.bin': new Uint8Array(600_000) });
    const bytes = zipSync({ 'a.zip': inner, 'b.zip': inner });
    const { members } = await unpackZip({ bytes }, [], { bytes: 1_000_000, files: 9 });
    expect(members).toMatchObject([
      { path: ['a.zip', 'zeros.bin'], input: { error: { code: 'unrecognized' } } },
      { path: ['b.zip'], input: { error: { code: 'too-large' } } },
    ]);
  });

  it('hold a file to the size that it states', async () => {
    const bytes = Buffer.from(zipSync({ 'a.pfx': new Uint8Array(2 ** 20) }));
    bytes.writeUInt32LE(10, 22);
    bytes.writeUInt32LE(10, bytes.lastIndexOf('PK\x01\x02') + 24);
    expect(states(await (await batchOf(saved('a.zip', bytes))).run())).toEqual({ 'a.zip/a.pfx': 'damaged' });
  });

  it('name a ZIP that lies too deep', async () => {
    const bytes = zipSync({ 'b.zip': zipSync({ 'c.zip': zipSync({ 'a.txt': Buffer.from('a') }) }) });
    expect(states(await (await batchOf(saved('a.zip', bytes))).run())).toEqual({
      'a.zip/b.zip/c.zip': 'too-large',
    });
  });
});

it('names other programs’ private keys in a folder and in a ZIP, and not their public ones', async () => {
  const files = {
    'server.key': readFileSync(fixture('kinds', 'openssh.key')),
    'putty.ppk': Buffer.from('PuTTY-User-Key-File-3: ssh-rsa\nEncryption: none\n'),
    'secret.asc': Buffer.from(
      '-----BEGIN PGP PRIVATE KEY BLOCK-----\n\nlFgEZ\n=abcd\n-----END PGP PRIVATE KEY BLOCK-----\n',
    ),
    'secret.gpg': Buffer.from('9458046500000016092b06', 'hex'),
    'notes.txt': Buffer.from(
      `${'Call the bank.\n'.repeat(400)}${readFileSync(fixture('kinds', 'openssh.key'))}`,
    ),
    'server.pub': Buffer.from('ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAI me'),
  };
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  copyFileSync(saved('all.zip', zipSync(files)), join(folder, 'all.zip'));
  const report = await (await batchOf(folder)).run();
  expect([Object.values(states(report)), report.unrelated]).toEqual([Array(10).fill('unrecognized'), 2]);
});
