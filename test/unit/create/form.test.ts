import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSelfSigned } from '../../../main/engine/create/certificate';
import { checkForm } from '../../../main/engine/create/form';
import { generateKey, generateRsaKey } from '../../../main/engine/create/key';
import { createRequest } from '../../../main/engine/create/request';
import { formWith } from '../../support/forms';

const NOW = new Date('2049-12-30T23:59:59Z');
const key = await generateKey('p-256');

describe('checkForm', () => {
  it.each([
    ['country', { country: 'USA' }, /two-letter/],
    ['country', { country: '1A' }, /two-letter/],
    ['commonName', { commonName: '  ' }, /Enter a name/],
    ['commonName', { commonName: 'x'.repeat(65) }, /at most 64 characters; this has 65/],
    ['organization', { organization: 'one\ntwo' }, /line break/],
    ['email', { email: 'ana@' }, /name@example.com/],
    ['email', { email: 'añá@example.com' }, /accents/],
    ['email', { purposes: ['email'] }, /Enter the address/],
    ['altNames', { commonName: 'My server', purposes: ['server'] }, /host name/],
    ['purposes', { purposes: [] }, /at least one/],
    ['otherAttributes', { otherAttributes: [{ type: 'colour', value: 'red' }] }, /colour/],
    ['otherAttributes', { otherAttributes: [{ type: 'serialNumber', value: 'Ñ1' }] }, /unaccented/],
    ...[0, -1, 1.5, NaN, 36_526].map((days) => ['days', { days }, /whole number/]),
  ])('explains a bad %s: %j', (field, changes, message) => {
    expect(checkForm(formWith(changes), 'certificate')).toEqual({ [field]: expect.stringMatching(message) });
  });

  it.each([
    ['192.0.2.256', 'an IP address'],
    ['192.0.2', 'an IP address'],
    ['192.0.02.1', 'an IP address'],
    ['2001:db8::1::2', 'an IP address'],
    ['example.com/path', 'a host name'],
    ['example.com:443', 'a host name'],
    ['two words.example', 'a host name'],
    ['a..example', 'a host name'],
    ['-a.example', 'a host name'],
    ['a.*.example', 'a host name'],
    ['%61.example', 'a host name'],
    [`${'a'.repeat(64)}.example`, 'a host name'],
    ['DNS:192.0.2.1', 'a host name'],
    ['a@b@example.com', 'an e-mail address'],
    ['URI:no scheme', 'a URI'],
    ['DER:3000', 'a GeneralName'],
  ])('says that %s is not %s', (name, kind) => {
    const problems = checkForm(formWith({ altNames: ['good.example', name] }), 'request');
    expect(problems).toEqual({ altNames: expect.stringContaining(`is not ${kind}`) });
  });

  it('asks no days and no purpose of a request', () => {
    expect(checkForm(formWith({ days: 0, purposes: [] }), 'request')).toEqual({});
  });

  it('reports every field at once', () => {
    const problems = checkForm(formWith({ commonName: '', country: 'USA', days: 0 }), 'certificate');
    expect(Object.keys(problems).sort()).toEqual(['commonName', 'country', 'days']);
  });

  it('passes only forms that can be built, and the builders refuse the rest', async () => {
    const text = fc.oneof(fc.constant(''), fc.constant(''), fc.string({ unit: 'grapheme', maxLength: 6 }));
    const name = fc.oneof(fc.domain(), fc.ipV4(), fc.ipV6(), fc.emailAddress(), fc.webUrl(), text);
    const changes = fc.record({
      commonName: name,
      organization: text,
      state: text,
      altNames: fc.array(name, { maxLength: 3 }),
      purposes: fc.subarray(['client', 'server', 'email', 'code-signing']),
    });
    let built = 0;
    await fc.assert(
      fc.asyncProperty(changes.map(formWith), async (form) => {
        const [field] = Object.keys(checkForm(form, 'certificate'));
        const making = createSelfSigned(form, key, NOW);
        if (field) {
          await expect(making).rejects.toMatchObject({ code: 'invalid', details: { field } });
        } else {
          expect((await making).publicKey.keyId).toBe(key.publicKey.keyId);
          built++;
        }
      }),
      { seed: 7, numRuns: 200 },
    );
    expect(built).toBeGreaterThan(40);
  });
});

describe('alternative names', () => {
  const namesOf = async (changes) =>
    (await createRequest(formWith(changes), key)).altNames.map(({ type, value }) => `${type} ${value}`);

  it.each([
    [' WWW.Example.COM. ', 'dns www.example.com'],
    ['straße.example', 'dns xn--strae-oqa.example'],
    ['DNS Name=example.com', 'dns example.com'],
    ['IP Address:192.0.2.1', 'ip 192.0.2.1'],
    ['::1', 'ip ::1'],
    ['[2001:DB8::]', 'ip 2001:db8::'],
    ['::ffff:192.0.2.1', 'ip ::ffff:c000:201'],
    ['Ana.B@Example.com', 'email Ana.B@example.com'],
    ['https://bücher.example/ü', 'uri https://xn--bcher-kva.example/%C3%BC'],
    ['spiffe://example.com/a', 'uri spiffe://example.com/a'],
    ['urn:example:a', 'uri urn:example:a'],
    ['otherName:1.2.3;UTF8:é', 'other 1.2.3=é'],
  ])('reads %j', async (typed, expected) => {
    expect(await namesOf({ altNames: [typed, ''] })).toEqual([expected]);
  });

  it('gives a server its host once', async () => {
    const server = { commonName: 'Host.example', purposes: ['server'] };
    expect(await namesOf(server)).toEqual(['dns host.example']);
    expect(await namesOf({ ...server, altNames: ['host.example'] })).toEqual(['dns host.example']);
    expect(await namesOf({ ...server, commonName: '192.0.2.1' })).toEqual(['ip 192.0.2.1']);
    expect(await namesOf({ ...server, purposes: ['client'] })).toEqual([]);
  });
});

describe('a new certificate', () => {
  it.each([
    [1, '2049-12-31T23:59:59.000Z'],
    [2, '2050-01-01T23:59:59.000Z'],
  ])('ends %i days on, either side of 2050', async (days, end) => {
    expect((await createSelfSigned(formWith({ days }), key, NOW)).notAfter).toBe(end);
  });

  it('has a serial number of its own', async () => {
    const made = await Promise.all([1, 2].map(() => createSelfSigned(formWith(), key, NOW)));
    expect(made[0].serial).not.toBe(made[1].serial);
  });

  it('needs a key that can sign', async () => {
    const exchangeKey = { ...key, type: 'x25519', label: 'X25519' };
    await expect(createRequest(formWith(), exchangeKey)).rejects.toMatchObject({ code: 'unsupported' });
  });

  it.each([0, 511, 2048.5, 16_385])('cannot have an RSA key of %d bits', async (bits) => {
    await expect(generateRsaKey(bits)).rejects.toMatchObject({ code: 'invalid' });
  });
});
