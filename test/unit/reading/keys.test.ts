import { createECDH, createPrivateKey, createPublicKey } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as der from '../../../main/engine/asn1/der';
import { Asn1 } from '../../../main/engine/asn1/reader';
import { fromBigInt } from '../../../main/engine/bytes';
import { readCurve } from '../../../main/engine/keys/curves';
import { computePublicPoint } from '../../../main/engine/keys/ec';
import NAMED_CURVES from '../../../main/engine/keys/named-curves.json';
import { kindFile, open } from './samples';

describe('private keys', () => {
  it.each(Object.entries(NAMED_CURVES).map(([oid, { name }]) => [name, oid]))(
    'get OpenSSL’s public point on %s without its help',
    async (name, oid) => {
      const curve = readCurve(Asn1.parse(der.oid(oid)))!;
      const agrees = async (scalar) => {
        const reference = createECDH(name);
        reference.setPrivateKey(fromBigInt(scalar));
        expect(await computePublicPoint(curve, scalar)).toEqual(reference.getPublicKey());
      };
      await fc.assert(fc.asyncProperty(fc.bigInt(1n, curve.order - 1n), agrees), {
        seed: 3,
        numRuns: 2,
        examples: [[1n]],
      });
    },
  );

  it.each([
    'layout-nooct.der',
    'layout-embed.der',
    'layout-nsdb.der',
    'traditional-rsa.der',
    'traditional-dsa.der',
    'traditional-leaf.der',
  ])('turn %s into PKCS#8 as OpenSSL writes it', async (file) => {
    const [{ pkcs8, publicKey, flaw }] = (await open(kindFile(file))).keys;
    const reference = createPrivateKey({ key: Buffer.from(pkcs8), format: 'der', type: 'pkcs8' });
    expect(reference.export({ format: 'der', type: 'pkcs8' })).toEqual(Buffer.from(pkcs8));
    expect(createPublicKey(reference).export({ format: 'der', type: 'spki' })).toEqual(publicKey?.spki);
    expect(flaw).toBeUndefined();
  });

  it.each(['pkcs8-v2.der', 'x448.der'])('keep the bytes of %s', async (file) => {
    expect((await open(kindFile(file))).keys[0].pkcs8).toEqual(kindFile(file));
  });

  it.each([
    ['traditional-rsa.der', 'RSA 2048'],
    ['explicit-prime256v1.pem', 'EC P-256'],
    ['explicit-sect233k1.pem', 'EC sect233k1'],
    ['custom-curve.der', 'EC custom curve'],
    ['x448.der', 'X448'],
    ['ml-dsa.pem', 'ML-DSA-44'],
  ])('label %s as %s', async (file, label) => {
    expect((await open(kindFile(file))).keys[0].label).toBe(label);
  });

  it('have one public key in its PKCS#1 and SPKI forms', async () => {
    const [{ publicKey }] = (await open(kindFile('traditional-rsa.der'))).keys;
    expect((await open(kindFile('public-pkcs1.pem'))).publicKeys).toEqual([publicKey]);
  });
});
