import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { RUNTIMES } from '../../support/electron';
import { KEY_TYPES } from '../../support/export-items';
import { formWith } from '../../support/forms';
import { describeWith, mustRun, run } from '../../support/tools';

const NOW = '2030-06-01T12:00:00.700Z';
const AT_TIME = ['-attime', String(Date.parse('2030-06-02T00:00:00Z') / 1000)];

const NEW_KEYS = {
  'rsa-2048': /Public-Key: \(2048 bit\)/,
  'rsa-3072': /Public-Key: \(3072 bit\)/,
  'rsa-4096': /Public-Key: \(4096 bit\)/,
  'p-256': /ecdsa-with-SHA256[^]*NIST CURVE: P-256/,
  'p-384': /ecdsa-with-SHA384[^]*NIST CURVE: P-384/,
  ed25519: /Public Key Algorithm: ED25519/,
};

const FORMS = {
  ...Object.fromEntries(Object.keys(NEW_KEYS).map((keyKind) => [keyKind, { keyKind }])),
  server: {
    commonName: 'bücher.example',
    purposes: ['server'],
    keyKind: 'rsa-2048',
    altNames: ['*.例え.example', '192.0.2.1', '2001:db8::1', 'https://example.com/a', 'UPN:me@corp.example'],
  },
  email: { commonName: 'Ñandú 北京', country: 'es', email: 'ana@bücher.example', purposes: ['email'] },
  code: { purposes: ['code-signing'], days: 36_500 },
};

/** BoringSSL lacks these, and Keyfold has no signer of its own for them. */
const NEED_OPENSSL = ['DSA', 'sect283k1'];

describeWith(['openssl'], 'certificates and requests', () => {
  let folder, jobs;
  const openssl = (input, ...args) => mustRun('openssl', args, { input });

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'keyfold-test-'));
    await build({
      configFile: false,
      logLevel: 'error',
      ssr: { noExternal: true },
      build: {
        ssr: join(import.meta.dirname, 'driver.ts'),
        outDir: folder,
        target: 'node18',
        rolldownOptions: {
          output: { format: 'cjs', entryFileNames: 'driver.cjs', chunkFileNames: '[hash].cjs' },
        },
      },
    });
    const oldKeys = Object.entries(KEY_TYPES).map(([type, options]) => [
      type,
      { form: formWith(), keyPem: openssl('', 'genpkey', ...options).text, now: NOW },
    ]);
    const forms = Object.entries(FORMS).map(([name, changes]) => [
      name,
      { form: formWith(changes), now: NOW },
    ]);
    jobs = JSON.stringify(Object.fromEntries([...oldKeys, ...forms]));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  describe.each(RUNTIMES)('made on $name', ({ name: runtime, program, env }) => {
    let results;
    beforeAll(() => {
      const options = { input: jobs, env: { ...process.env, ...env } };
      results = JSON.parse(mustRun(program, [join(folder, 'driver.cjs')], options).text);
    });

    function verify(name, ...flags) {
      const path = join(folder, 'certificate.pem');
      writeFileSync(path, results[name].value.certificate);
      return run('openssl', [
        'verify',
        '-x509_strict',
        '-check_ss_sig',
        ...AT_TIME,
        ...flags,
        '-CAfile',
        path,
        path,
      ]);
    }

    /** Returns both as OpenSSL prints them. */
    function expectSound(name, ...flags) {
      expect(results[name].error).toBeUndefined();
      const { key, certificate, request } = results[name].value;
      expect(verify(name, ...flags)).toMatchObject({ status: 0, stderr: '' });
      const show = ['-noout', '-text', '-pubkey', '-nameopt', 'utf8,sep_comma_plus'];
      const asked = openssl(request, 'req', '-verify', ...show);
      // OpenSSL 3.0 exits with 0 whatever the verdict.
      expect(asked.stderr + asked.text).toContain('verify OK');
      const texts = [openssl(certificate, 'x509', ...show).text, asked.text];
      const publicKey = openssl(key, 'pkey', '-pubout').text;
      for (const text of texts) expect(text).toContain(publicKey);
      return texts;
    }

    it.each(Object.entries(NEW_KEYS))('verify with a new %s key', (kind, description) => {
      const [certificate] = expectSound(kind, '-purpose', 'sslclient');
      expect(certificate).toMatch(description);
      expect(certificate).toMatch(/Serial Number:\s+[4-7][\da-f](:[\da-f]{2}){15}\n/);
      expect(certificate).toMatch(/Subject Key Identifier: \s+(\S+)[^]*Authority Key Identifier: \s+\1\n/);
      expect(certificate).toContain('CA:FALSE');
    });

    it.each(Object.keys(KEY_TYPES))('verify with an existing %s key, or say why not', (type) => {
      if (runtime === 'Electron' && NEED_OPENSSL.includes(type) && !results[type].ok) {
        expect(results[type].error).toMatchObject({
          code: 'unsupported',
          message: expect.stringContaining(type),
        });
      } else expectSound(type);
    });

    it('name a server by its A-labels and addresses', () => {
      for (const text of expectSound(
        'server',
        '-purpose',
        'sslserver',
        '-verify_hostname',
        'xn--bcher-kva.example',
      )) {
        expect(text).toContain('Subject: CN=xn--bcher-kva.example');
        // OpenSSL 3.0 doubles the colon.
        expect(text.replace('UPN::', 'UPN:')).toContain(
          'DNS:xn--bcher-kva.example, DNS:*.xn--r8jz45g.example, IP Address:192.0.2.1, ' +
            'IP Address:2001:DB8:0:0:0:0:0:1, URI:https://example.com/a, othername: UPN:me@corp.example',
        );
      }
      expect(verify('server', '-purpose', 'sslclient').status).not.toBe(0);
    });

    it('carry an e-mail address', () => {
      const flags = ['-purpose', 'smimesign', '-verify_email', 'ana@xn--bcher-kva.example'];
      for (const text of expectSound('email', ...flags)) {
        expect(text).toContain('Subject: C=ES,CN=Ñandú 北京,emailAddress=ana@xn--bcher-kva.example');
        expect(text).toContain('email:ana@xn--bcher-kva.example');
        expect(text).toContain('Digital Signature, Key Agreement');
      }
    });

    it('last past 2049', () => {
      const [certificate] = expectSound('code');
      expect(certificate).toContain('Code Signing');
      const structure = openssl(results.code.value.certificate, 'asn1parse').text;
      expect(structure).toMatch(/UTCTIME +:300601120000Z\n.*GENERALIZEDTIME +:21300508120000Z/);
    });
  });
});
