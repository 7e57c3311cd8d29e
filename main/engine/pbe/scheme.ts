import type { Cipher } from '../crypto/ciphers';
import type { Digest } from '../crypto/digests';
import type { HashParams, ScryptCost } from '../crypto/kdf/params';

export interface HashKdf extends HashParams {
  type: 'hash';
  /** Only PBKDF2 states one. */
  keyLength?: number;
}

export interface ScryptKdf extends ScryptCost {
  type: 'scrypt';
  salt: Uint8Array;
  keyLength?: number;
}

export type Kdf = HashKdf | ScryptKdf;

/** One identifier fixes the hash and the cipher, and the IV is derived with the key. */
export interface FixedScheme {
  kind: 'pkcs12' | 'pbes1' | 'jceks';
  /** OpenSSL's long name, as `pkcs12 -info` prints it. */
  name: string;
  kdf: HashKdf;
  cipher: Cipher;
  /** Set for Korea's variants of PBES1, whose key leaves too few bytes for the IV. */
  npkiIv?: 'hashed' | 'fixed';
}

export interface Pbes2Scheme {
  kind: 'pbes2';
  kdf: Kdf;
  cipher: Cipher;
  iv: Uint8Array;
  /** For GCM. */
  tagLength?: number;
}

/** The DEK-Info header of a traditional PEM key. */
export interface PemScheme {
  kind: 'pem';
  kdf: HashKdf;
  cipher: Cipher;
  iv: Uint8Array;
}

/** Sun's key protector has no parameters: its salt is part of the data. */
interface JksScheme {
  kind: 'jks';
}

export type CipherScheme = FixedScheme | Pbes2Scheme | PemScheme;
export type Scheme = CipherScheme | JksScheme;

export type MacScheme =
  | { kind: 'mac'; digest: Digest; kdf: HashKdf }
  | { kind: 'pbmac1'; digest: Digest; kdf: Kdf & { keyLength: number } };

/** A PKCS#12 MacData. */
export type Mac = MacScheme & { value: Uint8Array };

/** Each way in which a producer departs from the standards, as a sentence for the user. */
export const QUIRKS = {
  'password-normalization':
    'The file was made with the password’s accents or spaces in another of their Unicode forms.',
  'password-code-page': 'The file was made with the password in a legacy code page.',
  'password-widened': 'The file was made with the password encoded as OpenSSL did before 1.1.',
  'password-utf16':
    'The file was made with the password in UTF-16 where UTF-8 is usual, as old versions of NSS did.',
  'nss-key-length': 'The file’s key length disagrees with its cipher, as in files from old versions of NSS.',
  'nss-iv': 'The file’s initialization vector was derived as old versions of NSS did.',
  'nss-padding': 'The file is padded as old versions of NSS did.',
  'openssl-0.9.6-kdf': 'The file was made with the faulty key derivation of OpenSSL before 0.9.6a.',
} as const;

export type Quirk = keyof typeof QUIRKS;
