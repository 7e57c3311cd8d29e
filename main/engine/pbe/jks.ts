// Sun's key protector: a salt, the key XORed with a SHA-1 stream, and a SHA-1 of the password and the key.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import * as der from '../asn1/der';
import { SHA1 } from '../crypto/digests';
import { hashOf, jksKeyStream } from '../crypto/kdf/chained';
import { xor } from '../crypto/words';
import type { Encrypted } from './encrypt';
import { Oid } from './identifiers';
import { usualForm } from './password-forms';

export const JKS_OVERHEAD = 2 * SHA1.size;

const withoutTerminator = (bmp: Uint8Array): Uint8Array => bmp.subarray(0, -2);

export function decryptJksKey(
  data: Uint8Array,
  bmp: Uint8Array,
): { plaintext: Uint8Array; isIntact: boolean } {
  const secret = withoutTerminator(bmp);
  const body = data.subarray(SHA1.size, -SHA1.size);
  const plaintext = xor(body, jksKeyStream(data.subarray(0, SHA1.size), secret, body.length));
  return {
    plaintext,
    isIntact: timingSafeEqual(hashOf('sha1', secret, plaintext), data.subarray(-SHA1.size)),
  };
}

export function encryptJksKey(plaintext: Uint8Array, password: string): Encrypted {
  const secret = withoutTerminator(usualForm(password).bmp);
  const salt = randomBytes(SHA1.size);
  const body = xor(plaintext, jksKeyStream(salt, secret, plaintext.length));
  return {
    algorithm: der.sequence(der.oid(Oid.jks), der.nullValue()),
    ciphertext: Buffer.concat([salt, body, hashOf('sha1', secret, plaintext)]),
  };
}
