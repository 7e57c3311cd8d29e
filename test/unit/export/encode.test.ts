import { describe, expect, it } from 'vitest';
import * as der from '../../../main/engine/asn1/der';
import { Asn1 } from '../../../main/engine/asn1/reader';
import { toHex } from '../../../main/engine/bytes';
import { encodeExport } from '../../../main/engine/export/encode';
import { verifyExport } from '../../../main/engine/export/verify';
import { parsePrivateKey } from '../../../main/engine/keys/private-key';
import { openKeystore } from '../../../main/engine/open';
import { caseIdentity } from '../../support/export-items';

const rsa = await caseIdentity('modern.p12', 'Tax office');
const ec = await caseIdentity('key-p-256.p12');
const edwards = await caseIdentity('key-ed25519.p12');
const pss = await caseIdentity('key-rsa-pss.p12');
const loneKey = { ...rsa, certificates: [] };
const loneCertificate = { ...rsa, key: null };

const as = (format, changes = {}) => ({ format, profile: 'compatible', password: null, ...changes });

async function reopened(items, options) {
  return openKeystore(await encodeExport(items, options), { passwords: [options.password ?? ''] });
}

describe('encodeExport', () => {
  it.each([
    ['no key for a key format', [loneCertificate], as('pkcs8'), /no private key/],
    ['no certificate for a certificate format', [loneKey], as('chain'), /no certificate/],
    ['no request', [rsa], as('csr'), /no certificate request/],
    ['nothing at all', [], as('pfx'), /no private key or certificate/],
    ['two keys for one', [rsa, ec], as('key'), /one private key, and there are 2/],
    ['two certificates for one', [rsa, ec], as('cert-der'), /one certificate, and there are 2/],
    ['Ed25519 as a traditional key', [edwards], as('key'), /Ed25519.*no traditional form/],
    ['RSA-PSS as a traditional key', [pss], as('key'), /RSA-PSS.*no traditional form/],
    ['a clear key in a JKS', [rsa], as('jks'), /Set a password/],
    [
      'a JKS key without a certificate',
      [loneKey],
      as('jks', { password: 'secret' }),
      /without its certificate/,
    ],
    ['another key’s certificate', [{ ...rsa, key: ec.key }], as('pem'), /does not belong/],
    ['a cipher without a password', [rsa], as('pfx', { pfx: { keyPbe: 'aes-256-cbc' } }), /needs a password/],
    ['a MAC without a password', [rsa], as('pfx', { pfx: { mac: 'sha256' } }), /needs a password/],
    ['an unknown cipher', [rsa], as('pfx', { password: 'x', pfx: { keyPbe: 'rot13' } }), /rot13/],
    ['zero iterations', [rsa], as('pfx', { password: 'x', pfx: { iterations: 0 } }), /iteration count/],
  ])('refuses %s', async (_, items, options, message) => {
    await expect(encodeExport(items, options)).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringMatching(message),
    });
  });

  it('refuses more keys than a file could be opened with', async () => {
    const options = as('pfx', { password: 'x', pfx: { iterations: 10_000_000 } });
    await expect(encodeExport([rsa, ec, edwards], options)).rejects.toThrow(/at most 2 keys.*there are 3/);
  });

  it.each(['pub', 'cert', 'cert-der', 'chain', 'p7b'])('keeps the private key out of %s', async (format) => {
    expect((await reopened([rsa], as(format))).keys).toEqual([]);
  });

  it.each(['pem', 'chain', 'p7b', 'pfx'])(
    'writes the leaf first and then its chain in %s',
    async (format) => {
      const { certificates } = await reopened([rsa], as(format));
      expect(certificates.map(({ sha256 }) => sha256)).toEqual(rsa.certificates.map(({ sha256 }) => sha256));
    },
  );

  it('puts a key’s certificate before one that came earlier without a key', async () => {
    const { certificates } = await reopened([{ ...ec, key: null }, rsa], as('pem'));
    expect(certificates[0].sha256).toBe(rsa.certificates[0].sha256);
  });

  it('counts the same key twice as one', async () => {
    expect((await reopened([rsa, loneKey], as('key'))).keys).toHaveLength(1);
  });

  it.each(['pfx', 'pem', 'pkcs8', 'pkcs8-der'])(
    'passes a key of an unknown type through %s',
    async (format) => {
      const pkcs8 = der.sequence(
        der.integer(0),
        der.sequence(der.oid('1.2.3.4')),
        der.octetString(Buffer.alloc(40, 7)),
      );
      const items = [{ name: null, key: await parsePrivateKey(pkcs8), certificates: [] }];
      const options = as(format, { password: 'secret' });
      expect(toHex((await reopened(items, options)).keys[0].pkcs8)).toBe(toHex(pkcs8));
      await verifyExport(await encodeExport(items, options), items, options);
    },
  );

  it('writes a version 2 key as version 1, which OpenSSL 3.0 reads', async () => {
    const [, algorithm, secret] = Asn1.parse(edwards.key.pkcs8).children;
    const point = Asn1.parse(edwards.key.publicKey.spki).at(1).content;
    const key = await parsePrivateKey(
      der.sequence(der.integer(1), algorithm.raw, secret.raw, der.value(0x81, point)),
    );
    expect(toHex(await encodeExport([{ ...edwards, key }], as('pkcs8-der')))).toBe(toHex(edwards.key.pkcs8));
  });

  it('replaces the key usage that a key already has', async () => {
    const withUsage = async (item, keyUsage) =>
      (await reopened([item], as('pfx', { pfx: { keyUsage } }))).keys[0];
    const twice = await withUsage({ ...rsa, key: await withUsage(rsa, 'exchange') }, 'signature');
    expect(toHex(twice.pkcs8)).toBe(toHex((await withUsage(rsa, 'signature')).pkcs8));
  });

  it('names the identity and its issuers', async () => {
    const { keys, certificates } = await reopened([rsa], as('pfx', { pfx: { authorityNames: ['Issuing'] } }));
    expect(keys[0].friendlyName).toBe('Tax office');
    expect(certificates.map(({ friendlyName }) => friendlyName)).toEqual(['Tax office', 'Issuing', null]);
  });
});

describe('verifyExport', () => {
  const options = as('pem');
  const written = (items) => encodeExport(items, options);

  it.each([
    ['a missing issuer', [{ ...rsa, certificates: rsa.certificates.slice(0, 2) }]],
    ['a missing key', [loneCertificate]],
    ['another key', [loneCertificate, { ...ec, certificates: [] }]],
    ['an extra key', [rsa, { ...ec, certificates: [] }]],
  ])('notices %s', async (_, items) => {
    await expect(verifyExport(await written(items), [rsa], options)).rejects.toThrow(/did not read back/);
  });

  it('notices a change to the private numbers alone', async () => {
    const bytes = Buffer.from(await encodeExport([rsa], as('pkcs8-der')));
    bytes[bytes.length - 1] ^= 1;
    await expect(verifyExport(bytes, [rsa], as('pkcs8-der'))).rejects.toThrow(/did not read back/);
  });

  it('notices another password', async () => {
    const bytes = await encodeExport([rsa], as('key', { password: 'one' }));
    await expect(verifyExport(bytes, [rsa], as('key', { password: 'two' }))).rejects.toThrow(/did not open/);
  });
});
