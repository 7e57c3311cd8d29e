import { chmodSync, copyFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine, jsonLines } from '../../support/command';
import { SAMPLES } from '../../support/manifests';
import { fixture, scratchFolder } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';
import { makeIdentity, storedFiles } from '../../support/workspace';

const sample = (name) => fixture('cases', name);
const MODERN = SAMPLES.cases.find(({ file }) => file === 'modern.p12').expect;
const LEAF = Object.values(MODERN.pairs)[0];
const [PASSIN, UNLOCK] = [
  ['--passin', 'pass:secret'],
  ['--unlock', 'pass:library'],
];

function withModern(...options) {
  const cli = commandLine();
  cli.must('import', sample('modern.p12'), ...PASSIN, ...UNLOCK, ...options);
  return { ...cli, entry: LEAF.slice(0, 8), out: join(scratchFolder(), 'out') };
}

describe('the library on the command line', () => {
  it('imports, lists and shows without unlocking, edits, removes and restores', () => {
    const { must, list, keyfold, entry } = withModern('--tag', 'bank', '--tag', 'vpn');
    const [row] = list();
    expect(row).toMatchObject({ sha256: LEAF, hasKey: true, tags: ['bank', 'vpn'] });
    expect(Object.keys(row).slice(0, 8)).toEqual([
      'id',
      'name',
      'subject',
      'issuer',
      'notAfter',
      'sha256',
      'hasKey',
      'tags',
    ]);
    expect(row.notAfter).toMatch(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
    expect(must('show', row.name).text).toContain(row.subject);
    expect(jsonLines(must('show', entry, '--json').text)).toMatchObject([
      { ...row, chain: [{}, {}], sources: [{ password: 'remembered' }] },
    ]);

    must('edit', row.id, '--name', 'Renamed', '--untag', 'VPN', '--notes', 'Call Ana');
    expect([list('call ana'), list('vpn')]).toMatchObject([[{ name: 'Renamed', tags: ['bank'] }], []]);
    must('remove', 'Renamed');
    expect([list(), list('--trash').length, keyfold('show', entry).status]).toEqual([[], 1, 1]);
    must('edit', entry, '--restore');
    must('remove', entry, '--permanent');
    expect([list(), list('--trash')]).toEqual([[], []]);
  });

  it('lists what expires, without what is replaced', async () => {
    const { must, list } = commandLine();
    const daysAgo = (days) => Date.now() - days * 86_400_000;
    const identities = [
      ['expired', 400],
      ['soon', 360],
      ['later', 1],
      ['renewed', 361],
      ['renewed', 2],
      ['doubtful', 362],
      ['doubtful', 3],
    ];
    const file = join(scratchFolder(), 'all.pem');
    const { privateKey } = await makeIdentity('renewed');
    const made = await Promise.all(
      identities.map(([name, age]) =>
        makeIdentity(name, { from: daysAgo(age), ...(name === 'renewed' && { privateKey }) }),
      ),
    );
    writeFileSync(file, made.map(({ pem }) => pem).join(''));
    must('import', file, ...UNLOCK);
    expect(list('--expires-within', '30').map((row) => row.name)).toEqual(['expired', 'doubtful', 'soon']);
    const [older, newer] = made.slice(-2);
    expect(list().find(({ id }) => id === older.id)).toMatchObject({
      replacedBy: null,
      mayBeReplacedBy: newer.id,
    });
    must('edit', older.id, '--replaced-by', newer.id);
    expect(list('--expires-within', '30').map((row) => row.name)).toEqual(['expired', 'soon']);
    expect(jsonLines(must('show', 'doubtful', '--json').text)).toMatchObject([{ id: newer.id }]);
    expect(must('list', '--csv').text.trim().split('\r\n')).toHaveLength(8);
    expect(must('list', '--ics').text.match(/BEGIN:VEVENT/g)).toHaveLength(5);
  });

  it('does the other files when one fails, and says why for each', () => {
    const { keyfold, list } = commandLine();
    const files = ['password-nfd.p12', 'truncated.pfx', 'login-page.pfx', 'key-p-256.p12'].map(sample);
    const { status, text } = keyfold('import', ...files, ...PASSIN, ...UNLOCK, '--json');
    expect(jsonLines(text).map((line) => [line.file, line.error?.code ?? line.status])).toEqual(
      ['wrong-password', 'damaged', 'unrecognized', 'imported'].map((outcome, index) => [
        files[index],
        outcome,
      ]),
    );
    expect([status, list().length]).toEqual([1, 1]);
  });

  it('leaves the library unchanged after a wrong password, a cut file or no keystore', () => {
    const { keyfold, home } = withModern();
    const before = storedFiles(home);
    const messages = {
      'password-nfd.p12': /password/,
      'truncated.pfx': /cut short/,
      'login-page.pfx': /web page/,
    };
    for (const [name, message] of Object.entries(messages)) {
      expect(keyfold('import', sample(name), ...PASSIN, ...UNLOCK)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(message),
      });
    }
    expect(storedFiles(home)).toEqual(before);
  });

  it('tells a list’s wrong password from a missing row, and keeps such files only on request', () => {
    const [{ keyfold, home }, list] = [commandLine(), join(scratchFolder(), 'list.csv')];
    writeFileSync(list, 'modern.p12,outdated\n');
    const args = [
      'import',
      sample('modern.p12'),
      sample('key-p-256.p12'),
      '--passwords',
      list,
      '--json',
      ...UNLOCK,
    ];
    const { status, text } = keyfold(...args);
    expect([status, jsonLines(text).map((item) => [item.status, item.error.code, item.list])]).toEqual([
      1,
      [
        ['needs-password', 'wrong-password', 'wrong-password'],
        ['needs-password', 'password-required', 'not-listed'],
      ],
    ]);
    const kept = () => Object.keys(storedFiles(home)).filter((path) => path.endsWith('.sealed'));
    expect(existsSync(join(home, 'waiting'))).toBe(false);
    expect([keyfold(...args, '--keep-waiting').status, kept().length]).toEqual([1, 2]);
    expect(keyfold('list', '--expires-within', '45')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('The expiry of 2 files under “Needs a password” is unknown.'),
    });
  });

  it('takes passwords from a CSV in a legacy code page', () => {
    const [{ must, list }, folder] = [commandLine(), scratchFolder()];
    copyFileSync(sample('password-nfd.p12'), join(folder, 'Müller.pfx'));
    copyFileSync(sample('key-p-256.p12'), join(folder, 'ec.p12'));
    writeFileSync(
      join(folder, 'list.csv'),
      'Datei;Kennwort\r\nMüller.pfx;café\r\nec.p12;secret\r\n',
      'latin1',
    );
    expect(must('import', folder, '--passwords', join(folder, 'list.csv'), ...UNLOCK).text).toContain(
      '2 imported, 1 unrelated file skipped.',
    );
    expect(list()).toHaveLength(2);
  });

  it('never stores a key in clear for want of a keychain', () => {
    const { keyfold, home } = commandLine();
    expect(keyfold('import', sample('modern.p12'), ...PASSIN)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--unlock'),
    });
    expect(storedFiles(home)).toEqual({});
  });

  it('creates nothing for a command that only reads', () => {
    const { must, home } = commandLine();
    expect([must('list').text, must('list', '--json', ...UNLOCK).text]).toEqual(['', '']);
    must('verify');
    must('inspect', sample('modern.p12'), ...PASSIN);
    expect(existsSync(home)).toBe(false);
  });

  it('prints a certificate’s control characters as text', async () => {
    const [{ must, list }, file] = [commandLine(), join(scratchFolder(), 'x.pem')];
    const name = 'a\u001b]0;title\u0007\u009b31m\u202egpj.exe';
    const identity = await makeIdentity('x');
    writeFileSync(file, identity.pem);
    must('import', file, ...UNLOCK);
    must('edit', 'x', '--name', name, '--tag', name, '--notes', name);
    for (const args of [
      ['list'],
      ['list', '--json'],
      ['list', '--csv'],
      ['list', '--ics'],
      ['show', identity.id],
    ]) {
      const { text } = must(...args);
      expect(
        [...'\u001b\u0007\u009b\u202e'].filter((character) => text.includes(character)),
        args.join(' '),
      ).toEqual([]);
      expect(text).toContain('gpj.exe');
    }
    expect(list()[0].name).toBe(name);
  });
});

describe('wrong usage', () => {
  it.each([
    [[]],
    [['frobnicate']],
    [['inspect']],
    [['inspect', 'a', '--nope']],
    [['inspect', 'a', '--passin']],
    [['inspect', 'a', '--passin', 'hunter2']],
    [['show', 'a', 'hunter2']],
    [['list', '--json', '--csv']],
    [['list', '--expires-within', 'soon']],
    [['convert', 'a', '--format', 'doc', '--out', 'b']],
    [['export', 'a', '--format', 'pfx']],
    [['export', 'a', '--format', 'pfx', '--out', 'b', '--unencrypted', '--passout', 'pass:hunter2']],
    [['system', 'install']],
  ])('%j exits with 2 and quotes no password', (args) => {
    const { status, text, stderr } = commandLine().keyfold(...args);
    expect([status, text]).toEqual([2, '']);
    expect(stderr).toMatch(/^keyfold: /);
    expect(stderr).not.toContain('hunter2');
  });
});

describeWith(['openssl'], 'export', () => {
  it('writes a PFX for its owner only, in which OpenSSL finds the same key and certificates', () => {
    const { must, entry, out } = withModern();
    must('export', entry, '--format', 'pfx', '--out', out, '--passout', 'pass:new', ...UNLOCK);
    const blocksOf = (file, password) =>
      mustRun('openssl', ['pkcs12', '-in', file, '-nodes', '-passin', password])
        .text.match(/-----BEGIN[^]*?-----END/g)
        .sort();
    expect(blocksOf(out, 'pass:new')).toEqual(blocksOf(sample('modern.p12'), 'pass:secret'));
    if (process.platform !== 'win32') expect(statSync(out).mode & 0o777).toBe(0o600);
  });

  it('writes nothing without a password choice, an unlock or --force', () => {
    const { keyfold, must, entry, out } = withModern();
    const args = ['export', entry, '--format', 'pkcs8', '--out', out];
    expect(keyfold(...args, ...UNLOCK).status).toBe(2);
    expect(keyfold(...args, '--unencrypted')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('locked'),
    });
    expect(keyfold(...args, '--unencrypted', '--unlock', 'pass:guess').status).toBe(1);
    expect(existsSync(out)).toBe(false);
    writeFileSync(out, 'precious');
    chmodSync(out, 0o644);
    expect(keyfold(...args, '--unencrypted', ...UNLOCK)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(readFileSync(out, 'utf8')).toBe('precious');
    must(...args, '--unencrypted', ...UNLOCK, '--force');
    expect(must(...args.with(-1, '-'), '--unencrypted', ...UNLOCK).text).toBe(readFileSync(out, 'utf8'));
    if (process.platform !== 'win32') expect(statSync(out).mode & 0o777).toBe(0o600);
  });

  it('refuses to merge a key with a certificate that is not its own', () => {
    const out = join(scratchFolder(), 'out');
    const files = [sample('ec-parameters.key'), sample('bare-base64.cer')];
    const result = commandLine().keyfold(
      'convert',
      ...files,
      '--format',
      'pfx',
      '--out',
      out,
      '--passout',
      'pass:x',
    );
    expect([result.status, existsSync(out)]).toEqual([1, false]);
    expect(result.stderr).toContain('matches none');
  });
});

describeWith(['keytool'], 'a file with nothing but a secret key', () => {
  it('is kept, and comes out only as the original', () => {
    const [{ must, keyfold, list }, folder] = [commandLine(), scratchFolder()];
    const [file, out] = [join(folder, 'secrets.p12'), join(folder, 'out')];
    mustRun('keytool', [
      '-genseckey',
      '-keyalg',
      'AES',
      '-keysize',
      '128',
      '-keystore',
      file,
      '-storepass',
      'secret',
    ]);
    must('import', file, ...PASSIN, ...UNLOCK);
    expect(list()).toMatchObject([{ name: 'secrets.p12', kind: 'file', hasKey: false }]);
    expect(keyfold('export', 'secrets.p12', '--format', 'pem', '--out', out, ...UNLOCK).status).toBe(1);
    must('export', 'secrets.p12', '--format', 'original', '--out', out, ...UNLOCK);
    expect(readFileSync(out)).toEqual(readFileSync(file));
  });
});
