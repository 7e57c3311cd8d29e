import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { encodeExport } from '../../../main/engine/export/encode';
import { pfxChoices } from '../../../main/engine/export/pfx-choices';
import { parsePrivateKey } from '../../../main/engine/keys/private-key';
import { toPlainPkcs8 } from '../../../main/engine/keys/traditional';
import { KEY_TYPES, caseIdentity, pemIdentity } from '../../support/export-items';
import { scratchFolder } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';

const PASSWORD = 'señal€1';
const PASSIN = ['-passin', `pass:${PASSWORD}`];
const item = await caseIdentity('modern.p12', 'Příklad 证书');

const openssl = (input, ...args) => mustRun('openssl', args, { input });
const encode = async (items, format, options = {}) =>
  Buffer.from(await encodeExport(items, { format, profile: 'modern', password: null, ...options }));

describeWith(['openssl'], 'OpenSSL', () => {
  describe.each(Object.entries(KEY_TYPES))('with a key of type %s', (type, options) => {
    it('writes the same bytes in every layout', async () => {
      const pem = openssl('', 'genpkey', ...options).text;
      const key = await pemIdentity(pem);
      const pkcs8 = openssl(pem, 'pkcs8', '-topk8', '-nocrypt', '-outform', 'DER').stdout;
      expect(String(await encode([key], 'pkcs8'))).toBe(pem);
      expect(await encode([key], 'pkcs8-der')).toEqual(pkcs8);
      expect(String(await encode([key], 'pub'))).toBe(openssl(pem, 'pkey', '-pubout').text);
      if (/^(Ed|RSA-PSS)/.test(type)) return;
      const traditional = openssl(pem, 'pkey', '-traditional').text;
      expect(String(await encode([key], 'key'))).toBe(traditional);
      expect(Buffer.from(toPlainPkcs8((await pemIdentity(traditional)).key))).toEqual(pkcs8);
    });
  });

  it.each([[['-no_public']], [['-param_enc', 'explicit']], [['-conv_form', 'compressed']]])(
    'writes the same SEC 1 and PKCS#8 for an EC key made with %j',
    async (flags) => {
      const made = openssl('', 'genpkey', ...KEY_TYPES['P-256']).text;
      const der = openssl(made, 'ec', ...flags, '-outform', 'DER').stdout;
      const key = { name: null, key: await parsePrivateKey(der), certificates: [] };
      const pkcs8 = openssl(der, 'pkcs8', '-topk8', '-nocrypt', '-inform', 'DER', '-outform', 'DER').stdout;
      expect(Buffer.from(toPlainPkcs8(key.key))).toEqual(pkcs8);
      expect(String(await encode([key], 'key'))).toBe(
        openssl(der, 'pkey', '-inform', 'DER', '-traditional').text,
      );
    },
  );

  it.each([
    ['pem', 'modern', /aes-256-cbc/],
    ['pkcs8', 'compatible', /TripleDES/],
    ['pkcs8-der', 'modern', /aes-256-cbc/],
    ['key', 'modern', /DEK-Info: AES-256-CBC/],
    ['key', 'compatible', /DEK-Info: DES-EDE3-CBC/],
  ])('decrypts %s in the %s profile', async (format, profile, algorithm) => {
    const bytes = await encode([item], format, { profile, password: PASSWORD });
    const inform = ['-inform', format.endsWith('der') ? 'DER' : 'PEM'];
    expect(openssl(bytes, 'pkey', ...inform, ...PASSIN).stdout).toEqual(await encode([item], 'pkcs8'));
    expect(format === 'key' ? String(bytes) : openssl(bytes, 'asn1parse', ...inform).text).toMatch(algorithm);
  });

  it('writes the same certificate files', async () => {
    const chain = join(scratchFolder(), 'chain.pem');
    writeFileSync(chain, await encode([item], 'chain'));
    const from = (...args) => openssl('', ...args).stdout;
    expect(await encode([item], 'cert')).toEqual(from('x509', '-in', chain));
    expect(await encode([item], 'cert-der')).toEqual(from('x509', '-in', chain, '-outform', 'DER'));
    expect(await encode([item], 'p7b')).toEqual(
      from('crl2pkcs7', '-nocrl', '-certfile', chain, '-outform', 'DER'),
    );
  });

  it('writes the same request', async () => {
    const key = join(scratchFolder(), 'key.pem');
    writeFileSync(key, await encode([item], 'pkcs8'));
    const request = (...args) => openssl('', 'req', '-new', '-key', key, '-subj', '/CN=x', ...args).stdout;
    expect(await encode([{ ...item, request: request('-outform', 'DER') }], 'csr')).toEqual(request());
  });

  it.each([
    [{}, []],
    [{ keyUsage: 'exchange' }, ['-keyex']],
    [{ keyUsage: 'signature' }, ['-keysig']],
    [{ cspName: 'Microsoft Base CSP', localMachineKeyset: true }, ['-CSP', 'Microsoft Base CSP', '-LMK']],
    [{ authorityNames: ['Issuing', 'Root'] }, ['-caname', 'Issuing', '-caname', 'Root']],
  ])('writes the same unencrypted PFX for %j', async (pfx, flags) => {
    const pem = join(scratchFolder(), 'identity.pem');
    writeFileSync(pem, await encode([item], 'pem'));
    const clear = ['-keypbe', 'NONE', '-certpbe', 'NONE', '-nomac', '-passout', 'pass:'];
    const expected = openssl(
      '',
      'pkcs12',
      '-export',
      '-in',
      pem,
      '-name',
      item.name,
      ...clear,
      ...flags,
    ).stdout;
    expect((await encode([item], 'pfx', { pfx })).toString('hex')).toBe(expected.toString('hex'));
  });

  const readPfx = async (options, ...flags) => {
    const bytes = await encode([item], 'pfx', { password: PASSWORD, ...options });
    const { text, stderr } = openssl(bytes, 'pkcs12', '-legacy', '-nodes', '-info', ...flags);
    expect(text).toContain(String(await encode([item], 'pkcs8')));
    expect(text).toContain(String(await encode([item], 'cert')));
    return stderr;
  };

  // Debian builds OpenSSL without IDEA and MD2.
  const isInOpenssl = (name) => !/idea|md2|NONE/i.test(name);

  it.each(pfxChoices().pbes.filter(isInOpenssl))('opens a PFX encrypted with %s', async (pbe) => {
    const info = await readPfx({ pfx: { keyPbe: pbe, certificatePbe: pbe, iterations: 3 } }, ...PASSIN);
    const pem = join(scratchFolder(), 'identity.pem');
    writeFileSync(pem, await encode([item], 'pem'));
    const flags = ['-keypbe', pbe, '-certpbe', pbe, '-iter', '3', '-macalg', 'sha256', '-passout', 'pass:x'];
    const own = openssl('', 'pkcs12', '-legacy', '-export', '-in', pem, ...flags).stdout;
    const expected = openssl(own, 'pkcs12', '-legacy', '-noout', '-info', '-passin', 'pass:x').stderr;
    expect(info.replace(/salt length: \d+/, '')).toBe(expected.replace(/salt length: \d+/, ''));
  });

  it.each(pfxChoices().macs.filter(isInOpenssl))('verifies a MAC made with %s', async (mac) => {
    const info = await readPfx({ pfx: { mac, iterations: 3, macIterations: 5 } }, ...PASSIN);
    expect(info).toContain(`MAC: ${mac}, Iteration 5`);
  });

  it('opens a PFX with the empty password', async () => {
    expect(await readPfx({ password: '', pfx: { iterations: 1 } }, '-passin', 'pass:')).toContain(
      'Iteration 1',
    );
  });

  it('needs the MAC’s own password to verify it, and the other to decrypt', async () => {
    const options = { macPassword: 'integrity', pfx: { iterations: 3 } };
    await readPfx(options, ...PASSIN, '-nomacver');
    await expect(readPfx(options, ...PASSIN)).rejects.toThrow(/Mac verify error/);
    const clear = { ...options, pfx: { iterations: 3, keyPbe: 'NONE', certificatePbe: 'NONE' } };
    await readPfx(clear, '-passin', 'pass:integrity');
  });
});
