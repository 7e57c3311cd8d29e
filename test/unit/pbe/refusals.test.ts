import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as der from '../../../main/engine/asn1/der';
import { Asn1 } from '../../../main/engine/asn1/reader';
import { KeyfoldError } from '../../../main/engine/errors';
import { enforceCost } from '../../../main/engine/pbe/cost';
import { decrypt } from '../../../main/engine/pbe/decrypt';
import { encryptPem, parseDekInfo } from '../../../main/engine/pbe/dek-info';
import { encrypt } from '../../../main/engine/pbe/encrypt';
import { Oid } from '../../../main/engine/pbe/identifiers';
import { createMac, parseMac } from '../../../main/engine/pbe/mac';
import { parseScheme } from '../../../main/engine/pbe/parse';
import { PKCS8, openKeyInfo, toEncryptedKeyInfo } from '../../support/pbe';

const zeros = (length) => der.octetString(Buffer.alloc(length));
const identifier = (oid, ...fields) => der.sequence(der.oid(oid), der.sequence(...fields));
const pbkdf2 = (...numbers) => identifier(Oid.pbkdf2, zeros(8), ...numbers.map(der.integer));
const scrypt = (...numbers) => identifier(Oid.scrypt, zeros(8), ...numbers.map(der.integer));
const aes = (ivLength = 16) => der.sequence(der.oid('2.16.840.1.101.3.4.1.42'), zeros(ivLength));
const pbes2 = (kdf, cipher = aes()) => parseScheme(Asn1.parse(identifier(Oid.pbes2, kdf, cipher)));
const failure = (code, text = '') =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

function pbmac1(kdf) {
  const algorithm = identifier(Oid.pbmac1, kdf, der.sequence(der.oid('1.2.840.113549.2.9')));
  return parseMac(Asn1.parse(der.sequence(der.sequence(algorithm, zeros(32)), zeros(8))));
}

describe('reading', () => {
  it.each([
    [
      'a GOST cipher',
      () => pbes2(pbkdf2(1), identifier('1.2.643.2.2.21')),
      'unsupported',
      'GOST (1.2.643.2.2.21)',
    ],
    [
      'a scheme with a known name',
      () => parseScheme(Asn1.parse(identifier('1.2.840.113549.1.1.7'))),
      'unsupported',
      'RSAES-OAEP',
    ],
    ['an unknown derivation', () => pbes2(identifier('1.2.3.4')), 'unsupported', '1.2.3.4'],
    [
      'a salt from another source',
      () => pbes2(identifier(Oid.pbkdf2, identifier('1.2.3.5'), der.integer(1))),
      'unsupported',
      '1.2.3.5',
    ],
    [
      'an unknown DEK cipher',
      async () => parseDekInfo('DESX-CBC,0011223344556677'),
      'unsupported',
      'DESX-CBC',
    ],
    ['a short DEK IV', async () => parseDekInfo('AES-128-CBC,0011223344556677'), 'damaged', 'DEK-Info'],
    ['no iterations', () => pbes2(pbkdf2(0)), 'damaged', 'iteration count'],
    ['a short IV', () => pbes2(pbkdf2(1), aes(8)), 'damaged', 'initialization vector'],
    ['an endless key', () => pbes2(pbkdf2(1, 1e9)), 'damaged', 'key length'],
    ['PBMAC1 with no key length', () => pbmac1(pbkdf2(1)), 'damaged', 'no key length'],
    ['PBMAC1 with a short key', () => pbmac1(pbkdf2(1, 19)), 'damaged', 'too short'],
    [
      'part of a block',
      async () => decrypt(await pbes2(pbkdf2(1)), Buffer.alloc(17), '', () => true),
      'damaged',
      'bytes',
    ],
  ])('refuses %s', async (_name, read, code, text) => {
    await expect(read()).rejects.toEqual(failure(code, text));
  });

  it('answers altered parameters with a result or a coded error', async () => {
    const choices = [
      { algorithm: 'rc2-40-cbc' },
      { algorithm: 'PBE-SHA1-3DES' },
      { algorithm: 'cast5-cbc', scrypt: { cost: 2 } },
    ];
    const originals = await Promise.all(
      choices.map((choice) => encrypt(PKCS8, 'a', { ...choice, iterations: 1 })),
    );
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...originals), fc.nat(), fc.nat(255), async (original, at, byte) => {
        const algorithm = Buffer.from(original.algorithm);
        algorithm[at % algorithm.length] = byte;
        await openKeyInfo(toEncryptedKeyInfo({ ...original, algorithm }), 'a').catch((error) => {
          expect(error).toBeInstanceOf(KeyfoldError);
        });
      }),
      { seed: 5, numRuns: 1500 },
    );
  });
});

describe('limits', () => {
  it('admits the most that they allow', async () => {
    const most = await pbes2(pbkdf2(10_000_000));
    expect(enforceCost([most, most, most], 10_000_000)).toBe(40_000_000);
    expect(enforceCost([await pbes2(scrypt(2 ** 19, 8, 1))])).toBe(2 ** 22);
  });

  it.each([
    ['one derivation', pbkdf2(10_000_001), 'too-large', '10,000,001 iterations'],
    ['a count past all numbers', pbkdf2(2n ** 2000n), 'too-large', 'countless'],
    ['scrypt’s memory', scrypt(2 ** 20, 8, 1), 'too-large', '1,024 MiB'],
    ['scrypt’s work', scrypt(2 ** 14, 8, 1000), 'too-large', 'iterations'],
    ['a cost that is no power of two', scrypt(1000, 8, 1), 'damaged', 'scrypt'],
  ])('refuses %s before deriving', async (_name, kdf, code, text) => {
    await expect(decrypt(await pbes2(kdf), Buffer.alloc(16), '', () => true)).rejects.toEqual(
      failure(code, text),
    );
  });

  it('adds up a file, with every block of a PBMAC1 key', async () => {
    const parts = [await pbes2(pbkdf2(1)), await pbmac1(pbkdf2(10_000_000, 80))];
    expect(() => enforceCost(parts)).toThrow(failure('too-large', '40,000,001 iterations in all'));
  });
});

describe('writing', () => {
  it.each([
    [{ algorithm: 'rot13' }, 'rot13'],
    [{ algorithm: 'aes-256-gcm' }, 'aes-256-gcm'],
    [{ algorithm: 'aes-128-cfb8' }, 'aes-128-cfb8'],
    [{ algorithm: 'aes256', prf: 'md4' }, 'MD4'],
    [{ algorithm: 'aes256', iterations: 0 }, 'iteration count'],
    [{ algorithm: 'PBE-SHA1-3DES', iterations: 10_000_001 }, 'iteration count'],
    [{ algorithm: 'aes256', scrypt: { cost: 3 } }, 'power of two'],
    [{ algorithm: 'aes256', scrypt: { blockSize: 0 } }, 'positive'],
  ])('refuses %j', async (options, text) => {
    await expect(encrypt(PKCS8, 'a', options)).rejects.toEqual(failure('invalid', text));
  });

  it('refuses a PEM cipher that has no IV, and an unknown MAC', async () => {
    await expect(encryptPem(PKCS8, 'a', 'rc4')).rejects.toEqual(failure('invalid', 'rc4'));
    await expect(createMac(PKCS8, 'a', { hash: 'crc32' })).rejects.toEqual(failure('invalid', 'crc32'));
  });
});
