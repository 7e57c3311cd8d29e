import * as der from '../asn1/der';
import { type EncryptOptions, type Encrypted, encrypt } from '../pbe/encrypt';
import { encodePem } from '../pem/encode';

export interface KeyEncryption extends EncryptOptions {
  password: string;
}

/** RFC 5958 3. */
export function encryptedPrivateKeyInfo({ algorithm, ciphertext }: Encrypted): Uint8Array {
  return der.sequence(algorithm, der.octetString(ciphertext));
}

/** Null asks for no encryption. */
export async function writePkcs8(pkcs8: Uint8Array, encryption: KeyEncryption | null): Promise<Uint8Array> {
  return encryption ? encryptedPrivateKeyInfo(await encrypt(pkcs8, encryption.password, encryption)) : pkcs8;
}

export async function writePkcs8Pem(pkcs8: Uint8Array, encryption: KeyEncryption | null): Promise<string> {
  return encodePem(encryption ? 'ENCRYPTED PRIVATE KEY' : 'PRIVATE KEY', await writePkcs8(pkcs8, encryption));
}
