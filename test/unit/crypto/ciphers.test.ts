import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../../main/engine/bytes';
import {
  CIPHERS,
  cipherByName,
  isPadded,
  ivLength,
  withKeyLength,
} from '../../../main/engine/crypto/ciphers';
import { runCipher } from '../../../main/engine/crypto/modes';

const hex = (text) => Buffer.from(text, 'hex');
const COUNTING = '000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f';
const NIBBLES = '0123456789abcdeffedcba9876543210';
const STEPS = '00112233445566778899aabbccddeeff';
const ZEROS = '00'.repeat(8);

describe('published vectors', () => {
  it.each([
    ['RFC 3713', 'camellia-128-ecb', NIBBLES, NIBBLES, '67673138549669730857065648eabe43'],
    [
      'RFC 3713',
      'camellia-192-ecb',
      NIBBLES + STEPS.slice(0, 16),
      NIBBLES,
      'b4993401b3e996f84ee5cee7d79b09b9',
    ],
    ['RFC 3713', 'camellia-256-ecb', NIBBLES + STEPS, NIBBLES, '9acc237dff16d76c20ef7c919e3a7509'],
    ['RFC 5794', 'aria-128-ecb', COUNTING.slice(0, 32), STEPS, 'd718fbd6ab644c739da95f3be6451778'],
    ['RFC 5794', 'aria-192-ecb', COUNTING.slice(0, 48), STEPS, '26449c1805dbe7aa25a468ce263a9e79'],
    ['RFC 5794', 'aria-256-ecb', COUNTING, STEPS, 'f92bd7c79fb72e2f2b8f80c1972d24fc'],
    ['RFC 4269', 'seed-ecb', ZEROS + ZEROS, COUNTING.slice(0, 32), '5ebac6e0054e166819aff1cc6d346cdb'],
    ['RFC 2144', 'cast5-ecb', '0123456712345678234567893456789a', '0123456789abcdef', '238b4fe5847e44b2'],
    ['RFC 2144', 'cast5-ecb', '01234567123456782345', '0123456789abcdef', 'eb6a711a2c02271b'],
    ['RFC 2144', 'cast5-ecb', '0123456712', '0123456789abcdef', '7ac816d16e9b302e'],
    ['GB/T 32907', 'sm4-ecb', NIBBLES, NIBBLES, '681edf34d206965e86b3e94f536e4246'],
    ['Lai', 'idea-ecb', '00010002000300040005000600070008', '0000000100020003', '11fbed2b01986de5'],
    ['Schneier', 'bf-ecb', ZEROS, ZEROS, '4ef997456198dd78'],
    ['FIPS 81', 'des-ecb', '0123456789abcdef', '4e6f772069732074', '3fa40e8a984d4815'],
    ['RFC 6229', 'rc4-40', '0102030405', ZEROS + ZEROS, 'b2396305f03dc027ccc3524a0a1118a8'],
    ['RFC 2268', 'rc2-ecb', ZEROS, ZEROS, 'ebb773f993278eff', 63],
    ['RFC 2268', 'rc2-ecb', '88', ZEROS, '61a8a244adacccf0', 64],
    ['RFC 2268', 'rc2-ecb', '88bca90e90875a7f0f79c384627bafb2', ZEROS, '2269552ab0f85ca6', 128],
  ])('%s: %s under %s', async (_source, name, key, plaintext, ciphertext, effectiveBits = undefined) => {
    const keyed = { cipher: { ...cipherByName(name), effectiveBits }, key: hex(key), iv: new Uint8Array() };
    expect(toHex(await runCipher('encrypt', keyed, hex(plaintext)))).toBe(ciphertext);
    expect(toHex(await runCipher('decrypt', keyed, hex(ciphertext)))).toBe(plaintext);
  });
});

describe('modes', () => {
  const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });

  it.each(CIPHERS.filter(({ mode }) => mode !== 'gcm'))(
    '$name undoes itself and leaves its input alone',
    (cipher) =>
      fc.assert(
        fc.asyncProperty(
          bytes(cipher.keyLength),
          bytes(ivLength(cipher)),
          bytes(64),
          fc.nat(15),
          async (key, iv, all, cut) => {
            const data = Buffer.from(all).subarray(isPadded(cipher) ? 0 : cut);
            const before = [key, iv, data].map(toHex);
            const keyed = { cipher, key, iv };
            expect(toHex(await runCipher('decrypt', keyed, await runCipher('encrypt', keyed, data)))).toBe(
              before[2],
            );
            expect([key, iv, data].map(toHex)).toEqual(before);
          },
        ),
        { seed: 1, numRuns: 5 },
      ),
  );

  it('carries through the whole counter', async () => {
    const key = Buffer.alloc(16, 7);
    const iv = hex(`00${'ff'.repeat(15)}`);
    const stream = await runCipher(
      'encrypt',
      { cipher: cipherByName('aes-128-ctr'), key, iv },
      Buffer.alloc(32),
    );
    const counters = Buffer.concat([iv, hex(`01${'00'.repeat(15)}`)]);
    expect(toHex(stream)).toBe(
      toHex(await runCipher('encrypt', { cipher: cipherByName('aes-128-ecb'), key, iv }, counters)),
    );
  });
});

describe('names', () => {
  it.each([
    ['AES256', 'aes-256-cbc'],
    ['aria192', 'aria-192-cbc'],
    ['des', 'des-cbc'],
    ['des3', 'des-ede3-cbc'],
    ['DES-EDE3', 'des-ede3-ecb'],
    ['rc2-40', 'rc2-40-cbc'],
    ['cast', 'cast5-cbc'],
    ['constructor', undefined],
  ])('%s is %s', (name, expected) => {
    expect(cipherByName(name)?.name).toBe(expected);
  });

  it('resizes a cipher only to a size that it has', () => {
    expect(withKeyLength(cipherByName('aes-128-cbc'), 32)?.name).toBe('aes-256-cbc');
    expect(withKeyLength(cipherByName('aes-128-cbc'), 20)).toBeUndefined();
    expect(withKeyLength(cipherByName('des-cbc'), 24)).toBeUndefined();
    expect(withKeyLength(cipherByName('cast5-cbc'), 17)).toBeUndefined();
  });
});
