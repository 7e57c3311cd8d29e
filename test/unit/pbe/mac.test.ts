import { createHmac, pbkdf2Sync } from 'node:crypto';
import { expect, it } from 'vitest';
import { Asn1 } from '../../../main/engine/asn1/reader';
import { toHex } from '../../../main/engine/bytes';
import { describeMac } from '../../../main/engine/pbe/describe';
import { createMac, parseMac, verifyMac } from '../../../main/engine/pbe/mac';

const CONTENT = Buffer.from('the authenticated safe');

it.each([
  ['sha256', 32, 'HMAC-SHA-256, PBKDF2-HMAC-SHA-256'],
  ['sha512', 64, 'HMAC-SHA-512, PBKDF2-HMAC-SHA-512'],
  ['md5', 20, 'HMAC-MD5, PBKDF2-HMAC-MD5'],
])(
  'PBMAC1 with %s is an HMAC under %i bytes from PBKDF2 of the UTF-8 password',
  async (hash, keyLength, label) => {
    const mac = await parseMac(
      Asn1.parse(await createMac(CONTENT, 'señal', { hash, pbmac1: true, iterations: 7 })),
    );
    const key = pbkdf2Sync('señal', mac.kdf.salt, 7, keyLength, hash);
    expect(toHex(mac.value)).toBe(createHmac(hash, key).update(CONTENT).digest('hex'));
    expect(describeMac(mac)).toEqual({
      part: 'mac',
      scheme: 'pbmac1',
      cipher: null,
      hash,
      iterations: 7,
      label,
    });
    expect(await verifyMac(mac, CONTENT, 'señal')).not.toBeNull();
    expect(await verifyMac(mac, CONTENT, 'senal')).toBeNull();
  },
);

it('leaves out an iteration count of one, which is the default', async () => {
  const macData = Asn1.parse(await createMac(CONTENT, '', { hash: 'sha1', iterations: 1, saltLength: 20 }));
  expect(macData.children).toHaveLength(2);
  const mac = await parseMac(macData);
  expect(mac.kdf.salt).toHaveLength(20);
  expect(describeMac(mac)).toMatchObject({ scheme: 'pkcs12', iterations: 1, label: 'HMAC-SHA-1' });
  expect(await verifyMac(mac, CONTENT, '')).not.toBeNull();
});
