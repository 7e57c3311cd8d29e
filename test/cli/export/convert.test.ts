import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RUNTIMES } from '../../support/electron';
import { CLI, fixture, scratchFolder } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';

const PASSIN = ['-passin', 'pass:exported'];
const openssl = (input, ...args) => mustRun('openssl', args, { input }).text;
const certificatesIn = (text) =>
  text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----\n/g) ?? [];

/** What OpenSSL finds in PEM text. */
const keyIn = (text, ...flags) => openssl(text, 'pkey', ...PASSIN, ...flags);
const identityIn = (text) => ({ key: keyIn(text), chain: certificatesIn(text) });
const pfxIn = (bytes, passin = PASSIN) => identityIn(openssl(bytes, 'pkcs12', '-nodes', ...passin));

/** For each format: what OpenSSL reads in the output, and what that must be, given the source's key and chain. */
const FORMATS = {
  pfx: [pfxIn, (source) => source],
  pem: [(bytes) => identityIn(String(bytes)), (source) => source],
  pkcs8: [keyIn, ({ key }) => key],
  'pkcs8-der': [(bytes) => keyIn(bytes, '-inform', 'DER'), ({ key }) => key],
  key: [keyIn, ({ key }) => key],
  pub: [String, ({ key }) => keyIn(key, '-pubout')],
  cert: [String, ({ chain }) => chain[0]],
  'cert-der': [(bytes) => openssl(bytes, 'x509', '-inform', 'DER'), ({ chain }) => chain[0]],
  chain: [String, ({ chain }) => chain.join('')],
  p7b: [
    (bytes) => certificatesIn(openssl(bytes, 'pkcs7', '-inform', 'DER', '-print_certs')),
    ({ chain }) => chain,
  ],
};

describeWith(['openssl', 'keytool'], 'keyfold convert', () => {
  describe.each(RUNTIMES)('on $name', ({ program, env }) => {
    const sourceOf = (file) => pfxIn(readFileSync(fixture('cases', file)), ['-passin', 'pass:secret']);

    function convert(input, format, ...flags) {
      const out = join(scratchFolder(), 'out');
      const args = ['convert', input, '--format', format, '--out', out, '--passin', 'pass:secret'];
      mustRun(program, [CLI, ...args, '--passout', 'pass:exported', ...flags], {
        env: { ...process.env, ...env },
      });
      return out;
    }

    it.each([
      ...Object.keys(FORMATS).map((format) => ['modern.p12', format, 'modern']),
      ...['pfx', 'pkcs8', 'key'].map((format) => ['key-brainpoolp256r1.p12', format, 'compatible']),
      ['key-rsa-pss.p12', 'pfx', 'modern'],
      ['key-ed25519.p12', 'pem', 'modern'],
    ])('writes %s as %s, %s', (file, format, profile) => {
      const [read, expected] = FORMATS[format];
      const out = convert(fixture('cases', file), format, '--profile', profile);
      expect(read(readFileSync(out))).toEqual(expected(sourceOf(file)));
    });

    it('writes a JKS', () => {
      const out = convert(fixture('cases', 'modern.p12'), 'jks');
      const { text } = mustRun('keytool', ['-list', '-rfc', '-keystore', out, '-storepass', 'exported']);
      expect(text).toContain('PrivateKeyEntry');
      expect(certificatesIn(text.replaceAll('\r', ''))).toEqual(sourceOf('modern.p12').chain);
    });

    it('writes a request', () => {
      const [key, request] = ['key', 'request'].map((name) => join(scratchFolder(), name));
      const options = ['-newkey', 'ed25519', '-nodes', '-keyout', key, '-subj', '/CN=x'];
      openssl('', 'req', ...options, '-outform', 'DER', '-out', request);
      expect(readFileSync(convert(request, 'csr'), 'utf8')).toBe(
        openssl('', 'req', '-inform', 'DER', '-in', request),
      );
    });
  });
});
