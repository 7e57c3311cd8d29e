import { createHash, createHmac } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toHex } from '../../../main/engine/bytes';
import { DIGESTS, digestByName } from '../../../main/engine/crypto/digests';
import { isNative, loadHash, loadHmac } from '../../../main/engine/crypto/hash';

const DIGITS = '1234567890'.repeat(8);

// RFC 1319 and RFC 1320, appendix A.5.
it.each([
  ['md2', '', '8350e5a3e24c153df2275c9f80692773'],
  ['md2', 'abc', 'da853b0d3f88d99b30283a69e6ded6bb'],
  ['md2', DIGITS, 'd5976f79d83d3a0dc9806c3c66f3efd8'],
  ['md4', '', '31d6cfe0d16ae931b73c59d7e0c089c0'],
  ['md4', 'abc', 'a448017aaf21d8525fc10ae87aa6729d'],
  ['md4', DIGITS, 'e33b4ddc9c38f2199c3e7b164fcc0536'],
])('%s of "%s"', async (name, text, expected) => {
  const hash = await loadHash(digestByName(name));
  expect(toHex(hash(Buffer.from(text)))).toBe(expected);
});

it.each(DIGESTS.filter(isNative))('$name and its HMAC agree with Node', async (digest) => {
  const hash = await (digest.portable?.() ?? loadHash(digest));
  const bytes = fc.uint8Array({ maxLength: 300, size: 'max' });
  await fc.assert(
    fc.asyncProperty(bytes, bytes, async (key, data) => {
      expect(hash(data)).toHaveLength(digest.size);
      expect(toHex(hash(data))).toBe(createHash(digest.name).update(data).digest('hex'));
      expect(toHex((await loadHmac(digest, key))(data))).toBe(
        createHmac(digest.name, key).update(data).digest('hex'),
      );
    }),
    { seed: 2, numRuns: 20 },
  );
});

it.each([
  ['SHA2-256', 'sha256'],
  ['SHA-512/224', 'sha512-224'],
  ['hmacWithSHA1', 'sha1'],
  ['id-hmacWithSHA3-384', 'sha3-384'],
  ['whirlpool', undefined],
])('the name %s is %s', (name, expected) => {
  expect(digestByName(name)?.name).toBe(expected);
});
