// Each faulty producer is modelled here on Node's own primitives, apart from the engine's.
import { createCipheriv, createHash, pbkdf2Sync } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import * as der from '../../../main/engine/asn1/der';
import { fromBigInt, toBigInt } from '../../../main/engine/bytes';
import { Oid } from '../../../main/engine/pbe/identifiers';
import { PKCS8, openKeyInfo, toEncryptedKeyInfo } from '../../support/pbe';

const PASSWORD = 'secret';
const BMP = Buffer.from(`${PASSWORD}\0`, 'utf16le').swap16();
const SALT = Buffer.alloc(16, 9);
const IV = Buffer.alloc(16, 5);
const AES = '2.16.840.1.101.3.4.1';

const sha1 = (...parts) => createHash('sha1').update(Buffer.concat(parts)).digest();
const finish = (cipher, data = PKCS8) => Buffer.concat([cipher.update(data), cipher.final()]);
const saltAndCount = (salt, ...more) => der.sequence(der.octetString(salt), der.integer(1), ...more);

function keyInfo(oid, params, ciphertext) {
  return toEncryptedKeyInfo({ algorithm: der.sequence(der.oid(oid), params), ciphertext });
}

function pbes2(cipherOid, cipherParams, keyLength, ciphertext) {
  const kdf = der.sequence(der.oid(Oid.pbkdf2), saltAndCount(SALT, der.integer(keyLength)));
  return keyInfo(Oid.pbes2, der.sequence(kdf, der.sequence(der.oid(cipherOid), cipherParams)), ciphertext);
}

const keyFrom = (password, length) => pbkdf2Sync(password, SALT, 1, length, 'sha1');
const quirksOf = async (info) => (await openKeyInfo(info, PASSWORD))?.quirks;

describe('old NSS', () => {
  it.each([
    [16, ['password-utf16']],
    [32, ['password-utf16', 'nss-key-length']],
  ])('says AES-128 and 32 bytes, and uses %i', async (used, quirks) => {
    const ciphertext = finish(createCipheriv(`aes-${used * 8}-cbc`, keyFrom(BMP, used), IV));
    expect(await quirksOf(pbes2(`${AES}.2`, der.octetString(IV), 32, ciphertext))).toEqual(quirks);
  });

  it('takes PBES1’s IV from the end of the digest', async () => {
    const hash = sha1(BMP, SALT);
    const ciphertext = finish(
      createCipheriv('des-ede3-cbc', Buffer.alloc(24, hash.subarray(0, 8)), hash.subarray(12)),
    );
    const info = keyInfo('1.2.840.113549.1.5.10', saltAndCount(SALT), ciphertext);
    expect(await quirksOf(info)).toEqual(['password-utf16', 'nss-iv']);
  });

  it.each([
    ['ecb', 1, null, ['password-utf16', 'nss-padding']],
    ['cbc', 2, IV, undefined],
  ])('has its odd padding forgiven in ECB mode alone: %s', async (mode, arc, iv, quirks) => {
    const cipher = createCipheriv(`aes-128-${mode}`, keyFrom(BMP, 16), iv).setAutoPadding(false);
    const ciphertext = finish(cipher, Buffer.concat([PKCS8], Math.ceil(PKCS8.length / 16) * 16));
    expect(await quirksOf(pbes2(`${AES}.${arc}`, der.octetString(IV), 16, ciphertext))).toEqual(quirks);
  });
});

describe('OpenSSL before 0.9.6a', () => {
  /** Its step 6C, with the big numbers that it used. */
  function oldKeyInfo(salt) {
    const blocks = [Buffer.alloc(64, salt), Buffer.alloc(64, BMP)];
    const iv = sha1(Buffer.alloc(64, 2), ...blocks).subarray(0, 8);
    const first = sha1(Buffer.alloc(64, 1), ...blocks);
    const sums = blocks.map((block) => fromBigInt(toBigInt(block) + toBigInt(Buffer.alloc(64, first)) + 1n));
    sums.forEach((sum, index) => blocks[index].set(sum.subarray(-64)));
    const key = Buffer.concat([first, sha1(Buffer.alloc(64, 1), ...blocks)], 24);
    const info = keyInfo(
      '1.2.840.113549.1.12.1.3',
      saltAndCount(salt),
      finish(createCipheriv('des-ede3-cbc', key, iv)),
    );
    return { info, isHit: sums.some((sum) => sum.length < 64) };
  }

  it('opens under every salt, and is blamed only where its fault struck', async () => {
    const files = Array.from({ length: 1500 }, (_, number) => oldKeyInfo(fromBigInt(BigInt(number), 8)));
    expect(files.filter(({ isHit }) => isHit).length).toBeGreaterThan(1);
    const quirks = await Promise.all(files.map(({ info }) => quirksOf(info)));
    expect(quirks).toEqual(files.map(({ isHit }) => (isHit ? ['openssl-0.9.6-kdf'] : [])));
  });
});

describe('AES-GCM', () => {
  it.each([12, 16])('is opened only with its %i-byte tag intact', async (authTagLength) => {
    const nonce = IV.subarray(0, 12);
    const cipher = createCipheriv('aes-256-gcm', keyFrom(PASSWORD, 32), nonce, { authTagLength });
    const sealed = Buffer.concat([finish(cipher), cipher.getAuthTag()]);
    const params = der.sequence(
      der.octetString(nonce),
      authTagLength === 12 ? undefined : der.integer(authTagLength),
    );
    expect(await quirksOf(pbes2(`${AES}.46`, params, 32, sealed))).toEqual([]);
    sealed[sealed.length - 1] ^= 1;
    expect(await quirksOf(pbes2(`${AES}.46`, params, 32, sealed))).toBeUndefined();
  });
});
