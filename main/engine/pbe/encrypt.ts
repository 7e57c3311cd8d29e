import { randomBytes } from 'node:crypto';
import * as der from '../asn1/der';
import { type Cipher, cipherByName, isPadded, ivLength } from '../crypto/ciphers';
import type { ScryptCost } from '../crypto/kdf/params';
import { runCipher } from '../crypto/modes';
import { KeyfoldError } from '../errors';
import { deriveKey, passwordEncoding } from './derive';
import { FIXED_SCHEMES, type FixedSchemeRow, Oid, RC2_VERSIONS } from './identifiers';
import { requireCipher, requireDigest } from './lookup';
import { type KdfOptions, encodeKdf, newHashKdf, newScryptKdf } from './new-kdf';
import { pad } from './padding';
import { usualForm } from './password-forms';
import type { CipherScheme } from './scheme';

export interface EncryptOptions extends KdfOptions {
  /** OpenSSL's name of a cipher, for PBES2, or of a `PBE-…` scheme. */
  algorithm: string;
  /** PBKDF2's hash, as `sha256` (the default) or `hmacWithSHA256`. */
  prf?: string;
  /** scrypt in place of PBKDF2; `{}` gives OpenSSL's costs. */
  scrypt?: Partial<ScryptCost>;
}

export interface Encrypted {
  /** An AlgorithmIdentifier. */
  algorithm: Uint8Array;
  ciphertext: Uint8Array;
}

interface NewScheme {
  scheme: CipherScheme;
  algorithm: Uint8Array;
}

function fixedSchemeByName(name: string): FixedSchemeRow | undefined {
  const wanted = name.toLowerCase();
  return FIXED_SCHEMES.find(
    (row) => row.shortName.toLowerCase() === wanted || row.name.toLowerCase() === wanted,
  );
}

/** GCM is only read: OpenSSL opens no key that is written with it. */
function fitsPbes2(cipher: Cipher): cipher is Cipher & { oid: string } {
  return cipher.oid !== undefined && cipher.mode !== 'gcm';
}

/** Whether `encrypt` takes this name. */
export function isEncryptionName(name: string): boolean {
  const cipher = cipherByName(name);
  return cipher ? fitsPbes2(cipher) : fixedSchemeByName(name) !== undefined;
}

function newFixedScheme({ oid, kind, name, digest, cipher }: FixedSchemeRow, options: KdfOptions): NewScheme {
  const kdf = newHashKdf(digest, kind === 'pkcs12' ? options : { iterations: options.iterations });
  return {
    scheme: { kind, name, kdf, cipher: requireCipher(cipher) },
    algorithm: der.sequence(
      der.oid(oid),
      der.sequence(der.octetString(kdf.salt), der.integer(kdf.iterations)),
    ),
  };
}

function encodeCipherParams(cipher: Cipher, iv: Uint8Array): Buffer {
  const rc2 = RC2_VERSIONS.find(({ bits }) => bits === cipher.effectiveBits);
  return rc2 ? der.sequence(der.integer(rc2.version), der.octetString(iv)) : der.octetString(iv);
}

function newPbes2Scheme(options: EncryptOptions): NewScheme {
  const cipher = requireCipher(options.algorithm);
  if (!fitsPbes2(cipher)) {
    throw new KeyfoldError(
      'invalid',
      `${cipher.name} cannot protect a PKCS#8 or PKCS#12 file. Try aes-256-cbc.`,
    );
  }
  const kdf = options.scrypt
    ? newScryptKdf(options.scrypt, options)
    : newHashKdf(requireDigest(options.prf ?? 'sha256'), options);
  // As in OpenSSL, only RC2 states its key length.
  if (cipher.effectiveBits) kdf.keyLength = cipher.keyLength;
  const iv = randomBytes(ivLength(cipher));
  const encryption = der.sequence(der.oid(cipher.oid), encodeCipherParams(cipher, iv));
  return {
    scheme: { kind: 'pbes2', kdf, cipher, iv },
    algorithm: der.sequence(der.oid(Oid.pbes2), der.sequence(encodeKdf(kdf), encryption)),
  };
}

export async function encryptWith(
  scheme: CipherScheme,
  plaintext: Uint8Array,
  password: string,
): Promise<Uint8Array> {
  const { bytes, bmp } = usualForm(password);
  const key = await deriveKey(scheme, passwordEncoding(scheme) === 'bmp' ? bmp : bytes);
  return runCipher(
    'encrypt',
    key,
    isPadded(scheme.cipher) ? pad(plaintext, scheme.cipher.blockSize) : plaintext,
  );
}

export async function encrypt(
  plaintext: Uint8Array,
  password: string,
  options: EncryptOptions,
): Promise<Encrypted> {
  const row = fixedSchemeByName(options.algorithm);
  const { scheme, algorithm } = row ? newFixedScheme(row, options) : newPbes2Scheme(options);
  return { algorithm, ciphertext: await encryptWith(scheme, plaintext, password) };
}
