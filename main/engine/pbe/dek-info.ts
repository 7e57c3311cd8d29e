// The encryption of traditional PEM keys: RFC 1421's header with OpenSSL's key derivation.
import { randomBytes } from 'node:crypto';
import { malformed } from '../asn1/reader';
import { toHex } from '../bytes';
import { type Cipher, cipherByName, ivLength } from '../crypto/ciphers';
import { MD5 } from '../crypto/digests';
import { KeyfoldError } from '../errors';
import { encryptWith } from './encrypt';
import { requireCipher, unsupported } from './lookup';
import type { PemScheme } from './scheme';

const SALT_LENGTH = 8;

function pemScheme(cipher: Cipher, iv: Uint8Array): PemScheme {
  return {
    kind: 'pem',
    cipher,
    iv,
    kdf: { type: 'hash', digest: MD5, salt: iv.subarray(0, SALT_LENGTH), iterations: 1 },
  };
}

/** `value` is what follows `DEK-Info:`, such as `AES-256-CBC,0123…`. */
export function parseDekInfo(value: string): PemScheme {
  const [, name, hex] = /^\s*([\w-]{1,40})\s*,\s*((?:[\da-f]{2}){8,16})\s*$/i.exec(value) ?? [];
  if (!name || !hex) throw malformed('its DEK-Info line makes no sense');
  const cipher = cipherByName(name);
  if (!cipher || cipher.mode === 'gcm') throw unsupported('cipher', name);
  const iv = Buffer.from(hex, 'hex');
  // In ECB mode Bouncy Castle still writes one, to serve as the salt.
  if (ivLength(cipher) > 0 && iv.length !== ivLength(cipher))
    throw malformed('its DEK-Info line is the wrong length');
  return pemScheme(cipher, iv);
}

export async function encryptPem(
  plaintext: Uint8Array,
  password: string,
  cipherName: string,
): Promise<{ dekInfo: string; ciphertext: Uint8Array }> {
  const cipher = requireCipher(cipherName);
  // Without an IV there is no salt, and OpenSSL cannot read the result.
  if (ivLength(cipher) === 0 || cipher.mode === 'gcm') {
    throw new KeyfoldError(
      'invalid',
      `${cipher.name} cannot protect a traditional PEM key. Try aes-256-cbc.`,
    );
  }
  const iv = randomBytes(ivLength(cipher));
  const ciphertext = await encryptWith(pemScheme(cipher, iv), plaintext, password);
  return { dekInfo: `${cipher.name},${toHex(iv)}`.toUpperCase(), ciphertext };
}
