import { toTraditional } from '../keys/traditional';
import type { PrivateKey } from '../model';
import { encryptPem } from '../pbe/dek-info';
import { encodePem } from './encode';

/** PKCS#1, SEC 1 or DSA; with `encryption`, under OpenSSL's DEK-Info header. */
export async function writeTraditionalPem(
  key: PrivateKey,
  encryption: { password: string; cipher: string } | null,
): Promise<string> {
  const { label, der } = toTraditional(key);
  if (!encryption) return encodePem(label, der);
  const { dekInfo, ciphertext } = await encryptPem(der, encryption.password, encryption.cipher);
  return encodePem(label, ciphertext, { 'Proc-Type': '4,ENCRYPTED', 'DEK-Info': dekInfo });
}
