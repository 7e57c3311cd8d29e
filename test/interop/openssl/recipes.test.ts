import { spawn } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { describe, expect, it } from 'vitest';
import { RUNTIMES } from '../../support/electron';
import { CLI } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';
import { whyNotJudged } from './support/dialect';
import { useBench } from './support/material';

const WITH_PASSWORD = '-passin pass:secret';

describeWith(['openssl'], 'recipes', () => {
  const bench = useBench();
  const modeOf = (name) => statSync(join(bench.folder, name)).mode & 0o777;
  const text = (name) => String(bench.read(name));

  describe.each(RUNTIMES)('on $name', (runtime) => {
    const keyfold = (line) => bench.on(runtime).must(line, {}, 'keyfold');

    it('takes a PFX apart for a server and puts it together again', () => {
      copyFileSync(join(bench.folder, 'legacy.p12'), join(bench.folder, 'my.pfx'));
      copyFileSync(join(bench.folder, 'chain.pem'), join(bench.folder, 'others.pem'));
      keyfold(`pkcs12 -in my.pfx -nodes -out server.pem ${WITH_PASSWORD}`);
      keyfold('rsa -in server.pem -out server.key');
      keyfold('rsa -in server.key -pubout -out server.pub');
      keyfold('x509 -in server.pem -out server.crt');
      const pkcs8 = keyfold('pkcs8 -topk8 -inform PEM -in server.key -outform PEM -nocrypt');
      const info = keyfold(`pkcs12 -in my.pfx -info -noout ${WITH_PASSWORD}`);
      keyfold(
        'pkcs12 -export -in server.pem -out new.p12 -name "My Certificate" -certfile others.pem -passout pass:secret',
      );

      expect(['server.key', 'server.pub', 'server.crt'].map(text)).toEqual(
        ['rsa.key', 'rsa.pub', 'leaf.crt'].map(text),
      );
      expect(pkcs8.text).toBe(text('rsa.key'));
      expect(info.stderr).toBe(bench.must(`pkcs12 -legacy -in my.pfx -info -noout ${WITH_PASSWORD}`).stderr);
      const contents = bench.must(`pkcs12 -in new.p12 -nodes ${WITH_PASSWORD}`).text;
      for (const name of ['rsa.key', 'leaf.crt', 'ca.crt', 'root.crt'])
        expect(contents).toContain(text(name));
      expect(contents).toContain('friendlyName: My Certificate');
    });

    it('makes a self-signed PFX', () => {
      keyfold('genrsa -out host.key 2048');
      keyfold('req -new -x509 -key host.key -out host.cer -days 3650 -subj /CN=host.example');
      keyfold('pkcs12 -export -out host.pfx -inkey host.key -in host.cer -passout pass:secret');
      expect(bench.must('verify -check_ss_sig -CAfile host.cer host.cer').text).toBe('host.cer: OK\n');
      const contents = bench.must(`pkcs12 -in host.pfx -nodes ${WITH_PASSWORD}`).text;
      for (const name of ['host.key', 'host.cer']) expect(contents).toContain(text(name));
    });
  });

  describeWith(['keytool'], '-jdktrust', () => {
    it('makes a store in which Java finds every certificate, and no key', () => {
      const line = 'pkcs12 -export -in shuffled.pem -caname root -passout pass:secret -out out.p12';
      const listing = (flags) => {
        bench.must(`${line} ${flags}`, {}, 'keyfold');
        const args = ['-J-Duser.language=en', '-list', '-keystore', 'out.p12', '-storepass', 'secret'];
        return mustRun('keytool', args, { cwd: bench.folder }).text;
      };
      const trusted = listing('-jdktrust anyExtendedKeyUsage');
      expect(trusted.match(/\w+Entry/g)).toEqual(Array(3).fill('trustedCertEntry'));
      expect(trusted).toMatch(/^root,/m);
      expect(listing('-nokeys')).toContain('0 entries');
      bench.takeOutputs();
    });
  });

  it('names the Keyfold way for a command that it lacks', () => {
    expect(['s_client', 'ocsp', 'speed'].map((name) => bench.keyfold(`${name} -help`))).toMatchObject([
      { status: 2, stderr: expect.stringContaining('keyfold probe') },
      { status: 2, stderr: expect.stringContaining('keyfold check') },
      { status: 2, stderr: 'keyfold: Keyfold does not have OpenSSL’s “speed”.\n' },
    ]);
  });

  it.skipIf(process.platform === 'win32')('keeps every file that holds a key from other users', () => {
    for (const line of [
      `pkcs12 -in full.p12 -nodes ${WITH_PASSWORD} -out`,
      'pkcs12 -export -in shuffled.pem -passout pass: -out',
      'pkcs8 -nocrypt -in ec.key -out',
      'rsa -in rsa.key -out',
      'rsa -in rsa.key -noout -text -out',
      'pkey -in ec.key -out',
      'genrsa 512 -out',
      'pkey -in ec.key -noout -text -out',
      'ec -in ec.key -out',
      'ecparam -name P-256 -genkey -out',
      'genpkey -algorithm ed25519 -out',
      'base64 -in full.p12 -out',
      'req -newkey ed25519 -nodes -subj /CN=a -keyout',
    ]) {
      bench.write('out.key', 'readable by all');
      bench.must(`${line} out.key`, {}, 'keyfold');
      expect(modeOf('out.key'), line).toBe(0o600);
      bench.takeOutputs();
    }
  });

  it.each([
    ['pkcs12 -in full.p12 -passin pass:wrong -out out.old', /invalid password/],
    [`pkcs12 -in full.p12 ${WITH_PASSWORD} -out out.old`, /Add -passout SOURCE, or -nodes/],
    ['pkcs12 -in full.p12 -nodes -out out.old', /Add -passin/],
    ['pkcs12 -export -in shuffled.pem -out out.old', /Add -passout/],
    ['pkcs12 -export -in shuffled.pem -twopass -out out.old', /no terminal/],
    [
      'pkcs12 -export -in shuffled.pem -passout pass: -certfile ca.p12 -out out.old',
      /ca\.p12.*Add -passcerts/,
    ],
    ['pkcs8 -topk8 -in rsa.key -out out.old', /Add -passout SOURCE, or -nocrypt/],
    ['rsa -in dek.key -out out.old', /dek\.key.*Add -passin/],
    ['rsa -in inconsistent.der -check -out out.old', /RSA key not ok/],
    [
      'rsa -in rsa.key -traditional -aes128 -passout pass:secret -outform DER -out out.old',
      /cannot be encrypted/,
    ],
    ['rsa -in rsa.key -engine pkcs11 -out out.old', /Keyfold has no engines/],
    [
      'x509 -in leaf.crt -checkhost a.example -out out.old',
      /Unknown option: -checkhost.*-ext subjectAltName/,
    ],
    ['verify -crl_check leaf.crt', /keyfold check/],
    ['base64 -d -in leaf.der -out out.old', /not base64/],
    ['req -in forged.der -verify -out out.old', /verify failure/],
    ['req -x509 -in rsa.csr -key ec.key -out out.old', /needs the key of its request/],
    ['req -newkey ed25519 -nodes -subj /CN=a -keyout out.old -out absent/out.csr', /no such file or folder/],
  ])('says why and leaves the old file: %s', (line, message) => {
    bench.write('out.old', 'precious');
    const before = readdirSync(bench.folder);
    const { status, stderr } = bench.keyfold(line);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(readdirSync(bench.folder)).toEqual(before);
    expect(String(bench.takeOutputs()['out.old'])).toBe('precious');
  });

  it('does not wait for a subject on a pipe that was left open', async () => {
    const child = spawn(process.execPath, [CLI, 'req', '-new', '-key', 'rsa.key'], { cwd: bench.folder });
    expect(await once(child, 'exit')).toEqual([1, null]);
  });

  it('stops reading answers that never end', () => {
    const { status, text: request } = bench.start(
      'sh',
      ['-c', 'yes "" | "$0" "$1" req -new -key rsa.key', process.execPath, CLI],
      {},
    );
    expect([status, request]).toEqual([0, bench.must('req -new -key rsa.key -batch').text]);
  });

  it('rewrites a file in place', () => {
    bench.write('out.key', bench.read('dek.key'));
    bench.must(`rsa -in out.key -out out.key ${WITH_PASSWORD}`, {}, 'keyfold');
    expect(String(bench.takeOutputs()['out.key'])).toBe(text('rsa.key'));
  });

  it.each([
    ['in UTF-16', (pem) => Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['on one line', (pem) => pem.replaceAll('\n', ' ')],
    ['as a JSON string', (pem) => JSON.stringify({ pem })],
  ])('exports from PEM that was saved %s', (_, mangle) => {
    const line = 'pkcs12 -export -keypbe NONE -nomac -passout pass:';
    const ours = bench.must(line, { input: mangle(text('shuffled.pem')) }, 'keyfold');
    expect(ours.stdout).toEqual(bench.must(`${line} -in shuffled.pem`).stdout);
  });

  it('reads a password and then a base64 PFX from one stream, with dashes from a word processor', () => {
    const input = `secret\r\n${bench.read('full.p12').toString('base64')}`;
    expect(bench.must('pkcs12 –passin stdin –nodes', { input }, 'keyfold').text).toContain(text('rsa.key'));
  });

  it.skipIf(process.platform === 'win32')('leaves the rest of a chain to the next x509 in a loop', () => {
    const loop = 'while "$@" x509 -noout -subject -nameopt oneline; do :; done';
    const subjects = (...program) =>
      mustRun('sh', ['-c', `${loop} < chain.pem; cat chain.pem | ${loop}`, 'sh', ...program], {
        cwd: bench.folder,
      }).text;
    const ours = subjects(process.execPath, CLI);
    expect(ours.match(/^subject=/gm)).toHaveLength(4);
    expect(ours).toBe(subjects('openssl'));
  });

  it('keeps a friendly name readable, and on its own line', () => {
    const name = '日本\n-----BEGIN CERTIFICATE-----';
    bench.must(`pkcs12 -export -in shuffled.pem -passout pass: -name "${name}" -out named.p12`);
    const printed = bench.must('pkcs12 -in named.p12 -nokeys -clcerts', {}, 'keyfold').text;
    expect(printed).toContain('friendlyName: 日本\\u000a-----BEGIN');
  });

  it('honours -nomac, -certpbe and -maciter wherever they stand', ({ skip }) => {
    const reason = whyNotJudged('pkcs12 -export -nomac');
    if (reason) skip(reason);
    const info = (flags) => {
      const { stdout: input } = bench.must(
        `pkcs12 -export -in shuffled.pem -passout pass:secret ${flags}`,
        {},
        'keyfold',
      );
      return bench.must(`pkcs12 -info -noout ${WITH_PASSWORD}`, { input }).stderr;
    };
    expect(info('-certpbe aes128 -nomac -iter 9')).toMatch(
      /^Warning: MAC is absent!\nPKCS7 Encrypted data: .*AES-128-CBC, Iteration 9/,
    );
    expect(info('-nomaciter -maciter')).toMatch(/^MAC: sha256, Iteration 2048/);
  });

  it('finds a public root among the built-in ones, unless told not to', () => {
    // Any root that is in date will do; which those are changes with the runtime and the day.
    const root = rootCertificates.find(
      (pem) => Date.parse(new X509Certificate(pem).validTo) > Date.now() + 86_400_000,
    );
    const status = (flags) =>
      bench.keyfold(`pkcs12 -export -nokeys -passout pass: -chain ${flags}`, { input: root }).status;
    expect(['', '-no-CAfile', '-no-CAfile -no-CApath', '-no-CAstore'].map(status)).toEqual([0, 0, 1, 1]);
  });
});
