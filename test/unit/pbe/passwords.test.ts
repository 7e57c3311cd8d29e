import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Asn1 } from '../../../main/engine/asn1/reader';
import { toHex } from '../../../main/engine/bytes';
import { iterateHash } from '../../../main/engine/crypto/kdf/iterate';
import { pbkdf2 } from '../../../main/engine/crypto/kdf/pbkdf2';
import { encrypt } from '../../../main/engine/pbe/encrypt';
import { encryptJksKey } from '../../../main/engine/pbe/jks';
import { createMac, parseMac, verifyMac } from '../../../main/engine/pbe/mac';
import { tryPassword } from '../../../main/engine/pbe/password-forms';
import { PKCS8, openKeyInfo, toEncryptedKeyInfo } from '../../support/pbe';

vi.mock('../../../main/engine/crypto/kdf/iterate', { spy: true });
vi.mock('../../../main/engine/crypto/kdf/pbkdf2', { spy: true });

const locked = async (password, algorithm) =>
  toEncryptedKeyInfo(await encrypt(PKCS8, password, { algorithm, iterations: 2 }));

async function guessesFor(password, encoding) {
  const guesses = new Map();
  await tryPassword(password, encoding, {}, async ({ secret, quirks }) => {
    expect(guesses.has(toHex(secret)), 'the same bytes twice').toBe(false);
    guesses.set(toHex(secret), quirks);
    return null;
  });
  return guesses;
}

describe('encodings', () => {
  it.each([
    ['a', 'bytes', ['61']],
    ['a', 'bmp', ['00610000']],
    ['a', 'bytes-or-bmp', ['61', '00610000']],
    ['', 'bmp', ['0000', '']],
    ['', 'bytes', ['']],
  ])('"%s" as %s has only these', async (password, encoding, expected) => {
    expect([...(await guessesFor(password, encoding)).keys()]).toEqual(expected);
  });

  it.each([
    ['beyond the BMP', '🔑', 'bmp', 'd83ddd110000', []],
    ['decomposed', '\u00e9', 'bytes', '65cc81', ['password-normalization']],
    ['composed', 'e\u0301', 'bmp', '00e90000', ['password-normalization']],
    ['with a plain space', 'a\u00a0b', 'bytes', '612062', ['password-normalization']],
    ['widened', 'é', 'bmp', '00c300a90000', ['password-widened']],
    ['Windows-1252', '€', 'bytes', '80', ['password-code-page']],
    ['DOS 850', 'é', 'bmp', '00820000', ['password-code-page']],
    ['Mac Roman', 'é', 'bytes', '8e', ['password-code-page']],
    ['ISO 8859-2', 'ź', 'bmp', '00bc0000', ['password-code-page']],
    ['DOS 866', 'я', 'bytes', 'ef', ['password-code-page']],
    ['Shift JIS', '鍵', 'bytes', '8cae', ['password-code-page']],
  ])('%s', async (_name, password, encoding, secret, quirks) => {
    expect((await guessesFor(password, encoding)).get(secret)).toEqual(quirks);
  });

  it('never stands a question mark in for a character that a code page lacks', async () => {
    expect((await guessesFor('鍵', 'bytes')).has('3f')).toBe(false);
  });
});

it.each(['aes-256-cbc', 'PBE-SHA1-3DES', 'PBE-MD5-DES', 'PBEWithMD5AndTripleDES', 'JKS'])(
  '%s opens with its password, in any script, and with no other',
  (algorithm) =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: 'grapheme' }), async (password) => {
        const info =
          algorithm === 'JKS'
            ? toEncryptedKeyInfo(encryptJksKey(PKCS8, password))
            : await locked(password, algorithm);
        expect((await openKeyInfo(info, password))?.quirks).toEqual([]);
        expect(await openKeyInfo(info, `${password} `)).toBeNull();
      }),
      { seed: 4, numRuns: 20 },
    ),
);

describe('derivations spent', () => {
  const spent = async (work) => {
    vi.clearAllMocks();
    await work();
    return vi.mocked(iterateHash).mock.calls.length + vi.mocked(pbkdf2).mock.calls.length;
  };

  // 3DES is left out: for one salt in a few hundred it has an old OpenSSL key to try.
  it.each([
    ['aes-256-cbc', 1, 2],
    ['PBE-SHA1-DES', 1, 2],
    ['PBE-SHA1-RC2-40', 2, 2],
    ['PBE-SHA1-RC4-128', 1, 1],
  ])('%s: %i for a right ASCII password, %i for a wrong one', async (algorithm, right, wrong) => {
    const info = await locked('right', algorithm);
    expect(await spent(() => openKeyInfo(info, 'right'))).toBe(right);
    expect(await spent(() => openKeyInfo(info, 'wrong'))).toBe(wrong);
  });

  it('goes straight to the form that the MAC vouched for', async () => {
    const mac = await parseMac(Asn1.parse(await createMac(PKCS8, 'e\u0301', { hash: 'sha1' })));
    const info = await locked('e\u0301', 'aes-128-cbc');
    const { form, quirks } = await verifyMac(mac, PKCS8, '\u00e9');
    expect(quirks).toEqual(['password-normalization']);
    expect(
      await spent(async () => expect(await openKeyInfo(info, '\u00e9', { vouched: form })).not.toBeNull()),
    ).toBe(1);
  });
});
