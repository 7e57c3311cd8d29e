import { ivLength, withKeyLength } from '../crypto/ciphers';
import { bytesToKey, hashOf, jceksKeyAndIv } from '../crypto/kdf/chained';
import { iterateHash } from '../crypto/kdf/iterate';
import { pbkdf2 } from '../crypto/kdf/pbkdf2';
import { Purpose, faultyPkcs12Key, pkcs12Kdf } from '../crypto/kdf/pkcs12';
import { scrypt } from '../crypto/kdf/scrypt';
import type { CipherKey } from '../crypto/modes';
import type { PasswordEncoding } from './password-forms';
import type { Quirk, CipherScheme, FixedScheme, Kdf, Pbes2Scheme, Scheme } from './scheme';

export interface DerivedKey extends CipherKey {
  quirk?: Quirk;
  /** What a faulty producer would have derived instead, or null if that is the same. */
  alternative?: () => DerivedKey | null | Promise<DerivedKey | null>;
}

export function passwordEncoding(scheme: Scheme): PasswordEncoding {
  if (scheme.kind === 'pkcs12' || scheme.kind === 'jks') return 'bmp';
  const isPkcs5 = scheme.kind === 'pbes1' || (scheme.kind === 'pbes2' && scheme.kdf.type === 'hash');
  return isPkcs5 ? 'bytes-or-bmp' : 'bytes';
}

/** The key derivations of PBES2 and PBMAC1. */
export function derivePkcs5(kdf: Kdf, secret: Uint8Array, length: number): Promise<Uint8Array> {
  return kdf.type === 'scrypt' ? scrypt(kdf, secret, length) : pbkdf2(kdf, secret, length);
}

async function derivePkcs12({ kdf, cipher }: FixedScheme, secret: Uint8Array): Promise<DerivedKey> {
  const [key, iv] = await Promise.all([
    pkcs12Kdf(kdf, secret, Purpose.key, cipher.keyLength),
    ivLength(cipher) > 0 ? pkcs12Kdf(kdf, secret, Purpose.iv, ivLength(cipher)) : new Uint8Array(),
  ]);
  const alternative = async (): Promise<DerivedKey | null> => {
    const faulty = await faultyPkcs12Key(kdf, secret, key);
    return faulty && { cipher, key: faulty, iv, quirk: 'openssl-0.9.6-kdf' };
  };
  return { cipher, key, iv, alternative };
}

/** RFC 8018 6.1.1. */
async function derivePbes1({ kdf, cipher, npkiIv }: FixedScheme, secret: Uint8Array): Promise<DerivedKey> {
  const hash = await iterateHash(kdf.digest, Buffer.concat([secret, kdf.salt]), kdf.iterations);
  if (npkiIv) {
    const iv = npkiIv === 'fixed' ? Buffer.from('0123456789012345') : hashOf('sha1', hash.subarray(16));
    return { cipher, key: hash.subarray(0, 16), iv: iv.subarray(0, 16) };
  }
  const key = hash.subarray(0, 8);
  const alternative = (): DerivedKey | null =>
    hash.length > 16 ? { cipher, key, iv: hash.subarray(-8), quirk: 'nss-iv' } : null;
  return { cipher, key, iv: hash.subarray(8, 16), alternative };
}

/** Old NSS wrote one size of AES or Camellia and used another. A shorter key is the start of a longer one. */
async function derivePbes2({ kdf, cipher, iv }: Pbes2Scheme, secret: Uint8Array): Promise<DerivedKey> {
  const stated = withKeyLength(cipher, kdf.keyLength ?? cipher.keyLength) ?? cipher;
  const bytes = await derivePkcs5(kdf, secret, Math.max(cipher.keyLength, stated.keyLength));
  const alternative = (): DerivedKey | null =>
    stated === cipher
      ? null
      : { cipher: stated, key: bytes.subarray(0, stated.keyLength), iv, quirk: 'nss-key-length' };
  return { cipher, key: bytes.subarray(0, cipher.keyLength), iv, alternative };
}

export async function deriveKey(scheme: CipherScheme, secret: Uint8Array): Promise<DerivedKey> {
  const { cipher } = scheme;
  switch (scheme.kind) {
    case 'pkcs12':
      return derivePkcs12(scheme, secret);
    case 'pbes1':
      return derivePbes1(scheme, secret);
    case 'pbes2':
      return derivePbes2(scheme, secret);
    case 'pem':
      return { cipher, key: bytesToKey(scheme.kdf, secret, cipher.keyLength), iv: scheme.iv };
    case 'jceks': {
      const bytes = await jceksKeyAndIv(scheme.kdf, secret);
      return { cipher, key: bytes.subarray(0, cipher.keyLength), iv: bytes.subarray(cipher.keyLength) };
    }
  }
}
