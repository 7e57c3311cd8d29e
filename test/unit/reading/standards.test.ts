// What the standards allow or demand, and no tool at hand writes.
import { generateKeyPairSync } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeVerified } from '../../../main/actions/workers/encode-verified';
import * as der from '../../../main/engine/asn1/der';
import { Asn1 } from '../../../main/engine/asn1/reader';
import { CONSTRUCTED, Tag, contextTag } from '../../../main/engine/asn1/tags';
import { usedBits } from '../../../main/engine/asn1/used-bits';
import { exportedPkcs8 } from '../../../main/engine/export/contents';
import { encrypt } from '../../../main/engine/pbe/encrypt';
import { createMac } from '../../../main/engine/pbe/mac';
import { BagOid, FRIENDLY_NAME } from '../../../main/engine/pkcs12/bags';
import { ContentType } from '../../../main/engine/pkcs7/content-types';
import { writePkcs8 } from '../../../main/engine/pkcs8/write';
import { berChoices, toBer } from '../../support/ber';
import { failureOf, open } from './samples';

const PASSWORD = 'secret';
const QUICK = { algorithm: 'aes-128-cbc', iterations: 1, password: PASSWORD };
const VENDOR_OID = '1.3.6.1.4.1.32473.1';

function newKey(type, options?) {
  const { privateKey, publicKey } = generateKeyPairSync(type, options);
  const pkcs8 = privateKey.export({ format: 'der', type: 'pkcs8' });
  const spki = publicKey.export({ format: 'der', type: 'spki' });
  const [, algorithm, secret] = Asn1.parse(pkcs8).children;
  const publicField = der.value(contextTag(1), Asn1.parse(spki).at(1).content);
  return { type, pkcs8, spki, algorithm: algorithm.raw, secret: secret.content, publicField };
}

const KEYS = [
  newKey('rsa', { modulusLength: 1024 }),
  newKey('rsa-pss', { modulusLength: 1024, hashAlgorithm: 'sha256' }),
  newKey('dsa', { modulusLength: 1024 }),
  newKey('ec', { namedCurve: 'P-256' }),
  newKey('ec', { namedCurve: 'P-256', paramEncoding: 'explicit' }),
  newKey('ed25519'),
];
const [RSA, , , EC, EXPLICIT_EC] = KEYS;

const keyInfo = (version, algorithm, secret, ...rest) =>
  der.sequence(der.integer(version), algorithm, der.octetString(secret), ...rest);
const exported = async (file) => Buffer.from(exportedPkcs8((await open(file, PASSWORD)).keys[0]));

describe('RFC 5958', () => {
  it.each(KEYS)('reads a $type key in any BER, and exports OpenSSL’s DER', async (key) => {
    const agrees = async (choices, isVersion2, isEncrypted) => {
      const secret = toBer(key.secret, choices);
      const info = keyInfo(+isVersion2, key.algorithm, secret, isVersion2 ? key.publicField : undefined);
      const clear = toBer(info, choices, { [contextTag(1)]: Tag.bitString });
      const file = isEncrypted ? toBer(await writePkcs8(clear, QUICK), choices) : clear;
      const { keys, warnings } = await open(file, PASSWORD);
      expect(warnings).toEqual([]);
      expect(keys[0].publicKey?.spki).toEqual(key.spki);
      expect(await exported(file)).toEqual(key.pkcs8);
    };
    await fc.assert(fc.asyncProperty(berChoices, fc.boolean(), fc.boolean(), agrees), {
      seed: 5958,
      numRuns: 40,
    });
  });

  it('keeps the attributes of a key that it turns into DER', async () => {
    const attribute = der.sequence(der.oid(FRIENDLY_NAME), der.set(der.bmpString('Ada’s key')));
    const info = keyInfo(0, EC.algorithm, EC.secret, der.explicit(0, attribute));
    const agrees = async (choices) => {
      expect(await exported(toBer(info, choices))).toEqual(info);
    };
    await fc.assert(fc.asyncProperty(berChoices, agrees), { seed: 5958, numRuns: 40 });
  });

  it('exports no public key under version 1', async () => {
    expect(await exported(keyInfo(0, EC.algorithm, EC.secret, EC.publicField))).toEqual(EC.pkcs8);
  });

  it('exports a modulus with the sign byte that its file left out', async () => {
    const [version, modulus, ...rest] = Asn1.parse(RSA.secret).children;
    const negative = der.value(Tag.integer, modulus.content.subarray(1));
    const secret = der.sequence(version.raw, negative, ...rest.map(({ raw }) => raw));
    expect(await exported(keyInfo(0, RSA.algorithm, secret))).toEqual(RSA.pkcs8);
  });

  it.each([
    [
      'an RSA key whose version is no number',
      RSA.algorithm,
      der.octetString(
        der.sequence(
          der.nullValue(),
          ...Asn1.parse(RSA.secret)
            .children.slice(1)
            .map(({ raw }) => raw),
        ),
      ),
    ],
    [
      'a key on an unknown curve with an empty public half',
      der.sequence(der.oid('1.2.840.10045.2.1'), der.oid(VENDOR_OID)),
      der.octetString(der.sequence(der.integer(1), der.octetString(Buffer.of(7)), der.explicit(1))),
    ],
    ['an unknown key outside an OCTET STRING', der.sequence(der.oid(VENDOR_OID)), der.integer(7)],
  ])('exports %s as it came', async (_name, algorithm, field) => {
    const file = der.sequence(der.integer(0), algorithm, field);
    const [key] = (await open(file)).keys;
    const options = { format: 'pkcs8-der', profile: 'modern', password: null };
    expect(await encodeVerified([{ key, name: null, certificates: [] }], options)).toEqual(file);
  });

  it.each([
    ['a wrong order', (domain) => domain.at(4).content.subarray(-1).fill(0x53)],
    ['its coefficients in a string', (domain) => domain.at(2).raw.fill(0x24, 0, 1)],
  ])('computes no public key on a curve with %s', async (_name, damage) => {
    const algorithm = Buffer.from(EXPLICIT_EC.algorithm);
    damage(Asn1.parse(algorithm).at(1));
    const { keys, warnings } = await open(keyInfo(0, algorithm, EXPLICIT_EC.secret));
    expect(keys[0].publicKey).toBeNull();
    expect(warnings).toEqual([expect.stringContaining('cannot compute')]);
  });

  const keyPackage = der.sequenceOf(KEYS.map(({ pkcs8 }) => pkcs8));
  it.each([
    ['alone', keyPackage],
    ['in a ContentInfo', der.sequence(der.oid('2.16.840.1.101.2.1.2.78.5'), der.explicit(0, keyPackage))],
  ])('reads every key of an AsymmetricKeyPackage %s', async (_where, file) => {
    const { format, keys } = await open(file);
    expect(format).toBe('pkcs8');
    expect(keys.map(({ publicKey }) => publicKey?.spki)).toEqual(KEYS.map(({ spki }) => spki));
  });
});

it('finds the unused bits of a BIT STRING in its last chunk', () => {
  const chunks = [der.bitString(Buffer.of(0xff)), der.bitString(Buffer.of(0xff), 1)];
  const chunked = Asn1.parse(der.value(Tag.bitString | CONSTRUCTED, Buffer.concat(chunks)));
  expect([...usedBits(chunked)]).toEqual([0xff, 0xfe]);
});

const contentInfo = (oid, content) => der.sequence(der.oid(oid), der.explicit(0, content));
const data = (content) => contentInfo(ContentType.data, der.octetString(content));
const NAME = der.set(der.sequence(der.oid(FRIENDLY_NAME), der.set(der.bmpString('Ada’s key'))));
const KEY_BAG = der.sequence(der.oid(BagOid.key), der.explicit(0, EC.pkcs8), NAME);

async function encryptedSafe(contents) {
  const { algorithm, ciphertext } = await encrypt(contents, PASSWORD, QUICK);
  const info = der.sequence(der.oid(ContentType.data), algorithm, der.value(contextTag(0), ciphertext));
  return contentInfo(ContentType.encryptedData, der.sequence(der.integer(0), info));
}

const macOf = (safes, pbmac1 = false) =>
  createMac(safes, PASSWORD, { hash: 'sha256', iterations: 2, pbmac1 });
const pfxOf = async (safes, version = 3) =>
  der.sequence(der.integer(version), data(safes), await macOf(safes));

async function expectKey(file, warnings = []) {
  expect(await open(file, PASSWORD)).toMatchObject({
    format: 'pkcs12',
    keys: [{ friendlyName: 'Ada’s key', publicKey: { spki: EC.spki } }],
    warnings: warnings.map((text) => expect.stringContaining(text)),
  });
}

describe('RFC 7292', () => {
  const SAFES = der.sequence(data(der.sequence(KEY_BAG)));

  it('reads any BER at each layer', async () => {
    const opens = async (choices) => {
      const safe = await encryptedSafe(toBer(der.sequence(KEY_BAG), choices));
      const safes = toBer(der.sequence(safe), choices, { [contextTag(0)]: Tag.octetString });
      await expectKey(toBer(await pfxOf(safes), choices));
    };
    await fc.assert(fc.asyncProperty(berChoices, opens), { seed: 7292, numRuns: 100 });
  });

  it('passes over an unknown bag at the start of an encrypted part (5.2)', async () => {
    const bags = der.sequence(contentInfo(VENDOR_OID, der.nullValue()), KEY_BAG);
    await expectKey(await pfxOf(der.sequence(await encryptedSafe(bags))), ['also holds']);
  });

  it('passes over a part of an unknown type (5.2)', async () => {
    const safes = der.sequence(contentInfo(VENDOR_OID, der.nullValue()), data(der.sequence(KEY_BAG)));
    await expectKey(await pfxOf(safes), [VENDOR_OID]);
  });

  it.each([0, 1, 2, 4])('reads a file that says version %i, with a warning', async (version) => {
    await expectKey(await pfxOf(SAFES, version), [`version ${version}`]);
  });

  it('ignores the outer salt and count of PBMAC1 (RFC 9579 4)', async () => {
    const digestInfo = Asn1.parse(await macOf(SAFES, true)).at(0).raw;
    const mac = der.sequence(digestInfo, der.octetString(Buffer.alloc(0)), der.integer(0));
    const file = der.sequence(der.integer(3), data(SAFES), mac);
    await expectKey(file);
    expect(await failureOf(file, 'wrong')).toMatchObject({ code: 'wrong-password' });
  });
});
