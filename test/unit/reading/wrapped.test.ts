import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openKeystore } from '../../../main/engine/open';
import { fixture } from '../../support/paths';
import { caseFile, failureOf, hashesOf, kindFile, open, withBitFlipped } from './samples';

const wrappedFile = (name) => readFileSync(fixture('field', 'wrapped', name));
const base64 = (input) => Buffer.from(input).toString('base64');
const lines = (text, width = 64) => text.replace(new RegExp(`.{1,${width}}`, 'g'), '$&\n');
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const keysOf = async (input, ...passwords) =>
  (await open(input, ...passwords)).keys.map((key) => key.publicKey.spkiSha256).sort();

const CA = /-----BEGIN CERTIFICATE[^]+?END CERTIFICATE-----\n/.exec(String(wrappedFile('with-ca.ovpn')))[0];
const CA_DER = Buffer.from(CA.replace(/-----.*/g, ''), 'base64');
const PFX = caseFile('modern.p12');
const PAYLOADS = {
  PFX,
  BER: caseFile('ber.pfx'),
  JKS: caseFile('jks-named.p12'),
  'a clear key': kindFile('x25519.der'),
  'an encrypted key': kindFile('cipher-des-cbc.der'),
  'a Korean key': wrappedFile('signPri-15.key'),
  'a signed profile': wrappedFile('signed.mobileconfig'),
  'PEM text': kindFile('signed-by-rsa-pss.pem'),
};
const EC_PFX = caseFile('key-p-256.p12');

it.each(JSON.parse(String(wrappedFile('manifest.json'))))(
  'finds the key of $file',
  async ({ file, spkiSha256 }) => {
    expect(await keysOf(wrappedFile(file), 'secret')).toEqual([spkiSha256]);
    expect((await open(wrappedFile(file), 'secret')).warnings.join()).not.toMatch(
      /could not be read|not read/,
    );
  },
);

describe.each(Object.entries(PAYLOADS))('%s, with a second keystore and a PEM block,', (_, bytes) => {
  const [one, two] = [base64(bytes), base64(EC_PFX)];
  it.each([
    [
      '.ovpn',
      `client\n<ca>\n${CA}</ca>\n<pkcs12>\n${lines(one)}</pkcs12>\n<pkcs12>\n${lines(two)}</pkcs12>\n`,
    ],
    ['JSON', JSON.stringify({ ca: CA, stores: [one, two], private_key_id: 'a1b2c3d4'.repeat(5) })],
    ['YAML', `data:\n  first.p12: ${one}\n  second.p12: ${two}\n  ca.crt: ${base64(CA)}\n`],
    ['a YAML list', `stores:\n- ${one.replace(/=/g, '')}\n- ${two}\nca: |\n${CA}`],
    ['a line each', `${one.replace(/=/g, '')}\n${two}\n${CA}`],
    ['XML', `<a><data>\n${lines(one, 52).replace(/^/gm, '\t')}</data><b v="${two}"/><c>${CA}</c></a>`],
    ['.env', `FIRST=${one}\nSECOND_STORE='${two}'\nCA="${CA.replaceAll('\n', '\\n')}"\n`],
    [
      'a mail',
      `From: a\n\n--b\n\n${CA}--b\nContent-Transfer-Encoding: base64\n\n${lines(one, 76)}--b\n\n${lines(two, 76)}\n--b--\n`,
    ],
    [
      'a mail signed with PGP',
      `-----BEGIN PGP SIGNED MESSAGE-----\n\nHere:\n${lines(one)}\nAnd: ${two}\n${CA}`,
    ],
    ['cat', join(bytes, EC_PFX, CA)],
    ['cat, the text first', join(CA, bytes, '\n', EC_PFX)],
    ['cat, with CR LF between', join(CA_DER, '\r\n', bytes, '\r\n', EC_PFX, CA.replaceAll('\n', '\r\n'))],
  ])('is found in %s', async (_, file) => {
    const expected = (await Promise.all([bytes, EC_PFX, CA].map((part) => hashesOf(part, 'secret')))).flat();
    expect(new Set(await hashesOf(file, 'secret'))).toEqual(new Set(expected));
    expect((await open(file, 'secret')).warnings.join()).not.toMatch(/could not be read|not read/);
  });
});

it.each([
  ['hex', `cert = 0x${PFX.toString('hex').toUpperCase()};`],
  ['a JSON array of lines', JSON.stringify(lines(base64(PFX)).split('\n'), null, 2)],
  ['comments', lines(base64(PFX)).replace(/^/gm, '# ')],
  ['an attachment that begins with an accent', base64(`# Grüße für Müller\n${base64(PFX)}`)],
])('finds a keystore in %s', async (_, text) => {
  expect(await keysOf(`${CA}${text}`, 'secret')).toEqual(await keysOf(PFX, 'secret'));
});

it('finds the key of a binary profile that is attached to a mail', async () => {
  const profile = wrappedFile('binary.mobileconfig');
  expect(await keysOf(`Subject: x\n\n${lines(base64(profile))}`, 'secret')).toEqual(
    await keysOf(profile, 'secret'),
  );
});

describe('keystores with different passwords', () => {
  const other = wrappedFile('with-ca.ovpn');
  const file = join(other, base64(caseFile('wrong-password.p12')));

  it('are asked for one by one', async () => {
    expect(await failureOf(file)).toEqual({ code: 'password-required', message: expect.any(String) });
    expect(await failureOf(file, 'neither')).toEqual({ code: 'wrong-password', message: expect.any(String) });
    const mixed = join(other, base64(caseFile('password-nfd.p12')));
    expect(await failureOf(mixed, 'secret')).toMatchObject({
      code: 'wrong-password',
      part: 'keystore 2 of 2',
    });
    const { password } = JSON.parse(String(caseFile('manifest.json'))).find(
      ({ file }) => file === 'password-nfd.p12',
    );
    expect(await failureOf(mixed, password)).toMatchObject({
      code: 'wrong-password',
      part: 'keystore 1 of 2',
    });
    expect(await keysOf(mixed, password, 'secret')).toHaveLength(2);
  });
});

describe('what looks like a key and cannot be read', () => {
  const body = lines(base64(PFX));
  const UNREADABLE = {
    'a keystore that is cut short': `<pkcs12>\n${body.slice(0, 900)}\n</pkcs12>`,
    'a keystore that lost its first line': body.slice(65),
    'a keystore that was changed': base64(withBitFlipped(PFX, 500)),
    'a named value of no known kind': 'PrivateKey = yAnz5TF+lXXJte14tji3zlMNq+hd2rYUIgJBgB3fBmk=',
    'damaged PEM in base64': base64(String(PAYLOADS['PEM text']).slice(0, 500)),
  };

  it.each(Object.entries(UNREADABLE))(
    'is a warning beside a certificate, and an error alone: %s',
    async (_, text) => {
      const { certificates, keys, others, warnings } = await open(`${CA}${text}`, 'secret');
      expect([certificates.length, keys, warnings]).toEqual([
        1,
        [],
        [expect.stringContaining('could not be read')],
      ]);
      expect(others).toEqual([{ kind: 'unread', name: null }]);
      expect(await failureOf(text, 'secret')).toMatchObject({ code: 'damaged' });
    },
  );

  it.each([
    ['PuTTY', 'PuTTY-User-Key-File-3: ssh-rsa\n'],
    ['XML RSA', '<RSAKeyValue><InverseQ>AQAB</InverseQ></RSAKeyValue>'],
    ['OPENSSH', `id: ${base64(kindFile('openssh.key'))}`],
    ['ZIP', base64(join('PK\x03\x04', Buffer.alloc(40)))],
  ])('is named if it is another program’s: %s', async (name, text) => {
    expect((await open(`${CA}${text}`)).warnings).toEqual([expect.stringContaining(name)]);
  });

  it('is not seen in paths, hashes and tokens', async () => {
    const text = `keystore=/Users/Anna2/Library/Application/Support/Clients/Store\nsha=30${'82'.repeat(31)}\ntoken=${base64('{"alg":"HS256","typ":"JWT"}')}`;
    expect((await open(`${CA}${text}`)).warnings).toEqual([]);
  });

  it.each([100, -20])('makes a binary profile that is cut at %i damaged', async (end) => {
    const cut = wrappedFile('binary.mobileconfig').subarray(0, end);
    expect(await failureOf(cut, 'secret')).toMatchObject({ code: 'damaged' });
  });
});

it.each(['signPri-15.key', 'signPri-4.key'])('tells a wrong password for %s', async (file) => {
  expect(await failureOf(wrappedFile(file), 'other')).toMatchObject({ code: 'wrong-password' });
});

it('reads only the PEM blocks for OpenSSL’s commands, with no password', async () => {
  const { certificates, keys } = await openKeystore(wrappedFile('with-ca.ovpn'), {
    passwords: [],
    skipEmbedded: true,
  });
  expect([certificates.length, keys.length]).toEqual([1, 0]);
});
