import { hashOf } from '../crypto/kdf/chained';

export const Magic = { jks: 0xfeedfeed, jceks: 0xcececece } as const;
export const Entry = { privateKey: 1, trustedCertificate: 2, secretKey: 3 } as const;

/** The digest that ends a store. `bmp` is the password as PKCS#12 has it, with a terminator that Java leaves out. */
export function storeDigest(bmp: Uint8Array, content: Uint8Array): Buffer {
  return hashOf('sha1', bmp.subarray(0, -2), Buffer.from('Mighty Aphrodite'), content);
}

export const DIGEST_SIZE = 20;
