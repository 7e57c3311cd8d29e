import { type Cipher, cipherByName } from '../crypto/ciphers';
import { type Digest, digestByName } from '../crypto/digests';
import { describeOid } from '../crypto/oid-names';
import { KeyfoldError } from '../errors';

export function unsupported(/** @fills role */ role: string, algorithm: string): KeyfoldError {
  return new KeyfoldError(
    'unsupported',
    `The file uses a ${role} that Keyfold does not have: ${algorithm}. Ask the sender to export it with AES-256 and SHA-256.`,
  );
}

export async function refuseOid(/** @fills role */ role: string, oid: string): Promise<never> {
  throw unsupported(role, await describeOid(oid));
}

export function requireCipher(name: string): Cipher {
  const cipher = cipherByName(name);
  if (!cipher)
    throw new KeyfoldError('invalid', `“${name}” is not a cipher that Keyfold knows. Try aes-256-cbc.`);
  return cipher;
}

export function requireDigest(name: string): Digest {
  const digest = digestByName(name);
  if (!digest) throw new KeyfoldError('invalid', `“${name}” is not a hash that Keyfold knows. Try sha256.`);
  return digest;
}
