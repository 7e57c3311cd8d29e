import { type TraditionalKey, toTraditional } from '../keys/traditional';
import type { PrivateKey } from '../model';
import { encryptPem } from '../pbe/dek-info';
import { encodePem } from './encode';

type Encryption = { password: string; cipher: string } | null;

/** PKCS#1, SEC 1 or DSA; with `encryption`, under OpenSSL's DEK-Info header. */
export async function writeTraditionalPem(key: PrivateKey, encryption: Encryption): Promise<string> {
  return encodeTraditionalPem(toTraditional(key), encryption);
}

export async function encodeTraditionalPem(
  { label, der }: TraditionalKey,
  encryption: Encryption,
): Promise<string> {
  if (!encryption) return encodePem(label, der);
  const { dekInfo, ciphertext } = await encryptPem(der, encryption.password, encryption.cipher);
  return encodePem(label, ciphertext, { 'Proc-Type': '4,ENCRYPTED', 'DEK-Info': dekInfo });
}
