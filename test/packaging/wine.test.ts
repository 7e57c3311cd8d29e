// The packed command on Windows Node. docs/system-store.md says what Wine proves and what it does not.
import { X509Certificate } from 'node:crypto';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { createAuthority } from '../support/authority';
import { jsonLines } from '../support/command';
import { ROOT } from '../support/paths';
import { describeWith, mustRun } from '../support/tools';
import { startWindows, WINE_TOOLS } from '../support/wine';
import { writeIdentities } from '../support/workspace';

const CERTIFICATES = 'HKCU\\Software\\Microsoft\\SystemCertificates';
const CONTAINERS = 'HKCU\\Software\\Wine\\Crypto\\RSA';
const PASSIN = ['--passin', 'pass:sécret'];

const thumbprint = (pem) => new X509Certificate(pem).fingerprint.replaceAll(':', '');
const utf16Hex = (text) => Buffer.from(text, 'utf16le').toString('hex').toUpperCase();

describeWith([...WINE_TOOLS, 'openssl', 'makensis'], 'under Wine', () => {
  let windows, keyfold, authority, client;
  const onDrive = (...parts) => join(windows.drive, ...parts);
  const list = async (command) => jsonLines((await command.must('list', '--json')).text);

  async function identitiesIn(name, count) {
    mkdirSync(onDrive(name));
    return writeIdentities(onDrive(name), count, name);
  }

  beforeAll(async () => {
    windows = await startWindows();
    keyfold = windows.command();
    mkdirSync(onDrive('Clés à Zoë'));
    mkdirSync(onDrive('authority'));
    authority = createAuthority(onDrive('authority'));
    client = authority.issue('/CN=Müller', { newKey: ['-newkey', 'rsa:2048'] });
    const files = { 'müller.pfx': client, '证书.pfx': authority.issue('/CN=Other') };
    for (const [name, { key, certificate }] of Object.entries(files)) {
      const source = onDrive('authority/source.pem');
      writeFileSync(source, key + certificate + authority.intermediate + authority.root);
      const options = ['-out', onDrive('Clés à Zoë', name), '-passout', 'pass:sécret', '-LMK'];
      mustRun('openssl', ['pkcs12', '-export', '-in', source, ...options]);
    }
    await keyfold.must('import', 'C:\\Clés à Zoë\\*.pfx', ...PASSIN);
    return windows.stop;
  }, 600_000);

  it('imports by wildcard from an accented folder, and keeps the key in the Credential Manager', async () => {
    expect((await list(keyfold)).map(({ name }) => name).sort()).toEqual(['Müller', 'Other']);
    expect(await windows.registry('HKCU\\Software\\Wine\\Credential Manager')).toContain(
      'Keyfold library key',
    );
  });

  it('exports a PFX that OpenSSL opens', async () => {
    await keyfold.must(
      'export',
      'Müller',
      '--format',
      'pfx',
      '--out',
      'C:\\Clés à Zoë\\öut.p12',
      '--passout',
      'pass:néw',
    );
    const args = ['pkcs12', '-in', onDrive('Clés à Zoë/öut.p12'), '-nodes', '-passin', 'pass:néw'];
    const { text } = mustRun('openssl', args);
    expect(text).toContain(client.key);
    expect(text).toContain(client.certificate);
  });

  it('restores a backup into another library', async () => {
    const other = windows.command('C:\\Übrige');
    await keyfold.must('backup', 'C:\\säuber.keyfold', '--passout', 'pass:a long passphrase');
    await other.must('restore', 'C:\\säuber.keyfold', '--passin', 'pass:a long passphrase');
    expect(await list(other)).toEqual(await list(keyfold));
  });

  it('loses nothing to two writers at once', async () => {
    const shared = windows.command('C:\\two writers');
    const written = [...(await identitiesIn('first', 30)), ...(await identitiesIn('second', 30))];
    await Promise.all([shared.must('import', 'first'), shared.must('import', 'second')]);
    expect((await list(shared)).map(({ id }) => id).sort()).toEqual(written.map(({ id }) => id).sort());
    expect((await shared.must('verify')).text).toContain('60 files: all sound');
  });

  it('recovers from a kill while writing', async () => {
    const killed = windows.command('C:\\killed');
    await identitiesIn('before', 1);
    await killed.must('import', 'before');
    await identitiesIn('during', 6);
    const { status } = await killed.start(['import', 'during'], { call: 'renameSync', kill: true, after: 2 })
      .ended;
    const leftovers = () => readdirSync(onDrive('killed/bundles')).filter((name) => name.endsWith('-tmp'));
    expect(status).not.toBe(0);
    expect(leftovers()).not.toEqual([]);
    expect(readdirSync(onDrive('killed/locks'))).toHaveLength(1);
    await killed.must('import', 'during');
    expect((await killed.must('verify')).text).toContain('7 files: all sound');
    expect(leftovers()).toEqual([]);
  });

  it('installs, lists and removes an RSA identity', async () => {
    const leaf = `${CERTIFICATES}\\My\\Certificates\\${thumbprint(client.certificate)}`;
    await keyfold.must('system', 'install', 'Müller');
    const [stored, all] = [await windows.registry(leaf), await windows.registry(CERTIFICATES)];
    expect(stored).toContain(new X509Certificate(client.certificate).raw.toString('hex').toUpperCase());
    // The friendly name, as a property with the id 11.
    expect(stored).toMatch(new RegExp(`0B000000010000000E000000${utf16Hex('Müller\0')}`));
    expect(all.match(/\w+\\Certificates\\\w{40}/g).sort()).toEqual([
      `CA\\Certificates\\${thumbprint(authority.intermediate)}`,
      `My\\Certificates\\${thumbprint(client.certificate)}`,
    ]);
    expect(await windows.registry(CONTAINERS)).toContain('KeyExchangeKeyPair');
    expect(await windows.registry(CONTAINERS.replace('HKCU', 'HKLM'))).not.toContain('KeyPair');
    expect(jsonLines((await keyfold.must('system', 'list', '--json')).text)).toMatchObject([
      { name: 'Müller', sha1: thumbprint(client.certificate).toLowerCase(), id: expect.any(String) },
    ]);

    // Wine cannot export a key. That must never pass for a copy.
    const other = windows.command('C:\\from the store');
    const copied = await other.start(['system', 'import', '--json']).ended;
    expect([copied.status, jsonLines(copied.text)]).toMatchObject([1, [{ name: 'Müller', id: null }]]);

    await keyfold.must('system', 'remove', 'Müller');
    expect(await windows.registry(leaf)).toBe('');
    expect(await windows.registry(CONTAINERS)).not.toContain('KeyPair');
    expect((await keyfold.must('system', 'list')).text).toBe('');
  });

  it('puts back a key that has gone from under its certificate', async () => {
    await keyfold.must('system', 'install', 'Müller');
    await windows.wine('reg', 'delete', CONTAINERS, '/f');
    await keyfold.must('system', 'install', 'Müller');
    expect(await windows.registry(CONTAINERS)).toContain('KeyExchangeKeyPair');
    await keyfold.must('system', 'remove', 'Müller');
    expect(await windows.registry(CONTAINERS)).not.toContain('KeyPair');
  });

  it('passes “doctor”, which leaves nothing behind', async () => {
    const { text } = await keyfold.must('doctor', '--system-store');
    expect(text).toContain('Windows_NT');
    expect(text.match(/^passed/gm)).toHaveLength(6);
    const left = await windows.registry('HKCU\\Software');
    expect(left).not.toMatch(/KeyPair|check-|\\My\\Certificates\\\w/);
  });

  it('can be without a keychain, as other suites need', async () => {
    const without = windows.command('C:\\no keychain', { KEYFOLD_KEYCHAIN: 'off' });
    const { status, stderr } = await without.start(['import', 'C:\\Clés à Zoë\\müller.pfx', ...PASSIN]).ended;
    expect([status, stderr]).toEqual([1, expect.stringContaining('Choose a library password')]);
  });

  it('uses an identity for a while, and removes it at the next start after a kill', async () => {
    const leaf = `${CERTIFICATES}\\My\\Certificates\\${thumbprint(client.certificate)}`;
    const left = async () => [
      await windows.registry(leaf),
      (await windows.registry(CONTAINERS)).includes('KeyPair'),
    ];
    expect((await keyfold.must('use', 'Müller', '--for', '1s')).text).toContain('Removed “Müller”');
    expect(await left()).toEqual(['', false]);

    const using = keyfold.start(['use', 'Müller']);
    await expect.poll(() => using.output().text, { timeout: 120_000 }).toContain('Using “Müller”');
    using.child.kill('SIGKILL');
    await using.ended;
    expect(await left()).toEqual([expect.stringContaining('Blob'), true]);
    expect((await keyfold.must('system', 'list')).text).toBe('');
    expect(await left()).toEqual(['', false]);

    // Wine turns SIGINT into the console's Ctrl+C.
    const interrupted = keyfold.start(['use', 'Müller']);
    await expect.poll(() => interrupted.output().text, { timeout: 120_000 }).toContain('Using “Müller”');
    interrupted.child.kill('SIGINT');
    expect([(await interrupted.ended).status, await left()]).toEqual([0, ['', false]]);

    const log = jsonLines((await keyfold.must('log', 'Müller', '--json')).text).slice(-6);
    expect(log.filter(({ action }) => action === 'uninstall').map(({ detail }) => detail)).toEqual([
      'the time was up',
      'left behind by a crash',
      'stopped',
    ]);
  });

  it('reports Windows’ own error for an identity that it refuses', async () => {
    // Wine takes no EC key.
    const { status, stderr } = await keyfold.start(['system', 'install', 'Other']).ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error 0x\w{8} from PFXImportCertStore/)]);
  });

  it('compiles the installer’s hooks, which offer Keyfold for keystores and take the offer back', async () => {
    const defines = [`-DHOOKS=${join(ROOT, 'build/installer.nsh')}`, `-DOUT=${onDrive('hooks.exe')}`];
    mustRun('makensis', ['-WX', ...defines, join(import.meta.dirname, 'installer.nsi')]);
    const classes = () => windows.registry('HKCU\\Software\\Classes');
    await windows.wine('hooks.exe', '/S');
    expect((await classes()).match(/\.\w+(?=\\OpenWithProgids\s+Keyfold\.Keystore)/g)).toEqual([
      '.jks',
      '.p12',
      '.pfx',
    ]);
    expect(await classes()).toContain('"C:\\Keyfold\\Keyfold.exe" -- "%1"');
    await windows.wine('C:\\Keyfold\\uninstall.exe', '/S', '_?=C:\\Keyfold');
    expect(await classes()).not.toContain('Keyfold');
  });

  it('keeps the login item through an update, and removes it with the app', async () => {
    const run = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Run';
    const uninstall = (...flags) =>
      windows.wine('C:\\Keyfold\\uninstall.exe', '/S', ...flags, '_?=C:\\Keyfold');
    await windows.wine('reg', 'add', run, '/v', 'app.keyfold.Keyfold', '/d', 'Keyfold.exe', '/f');
    await uninstall('--updated');
    expect(await windows.registry(run)).toContain('Keyfold');
    await uninstall();
    expect(await windows.registry(run)).not.toContain('Keyfold');
  });
});
