import { generateKeyPairSync } from 'node:crypto';
import * as der from '../../main/engine/asn1/der';
import { Asn1 } from '../../main/engine/asn1/reader';
import { sameBytes } from '../../main/engine/bytes';
import { decrypt } from '../../main/engine/pbe/decrypt';
import { parseScheme } from '../../main/engine/pbe/parse';

const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });

/** One key as PKCS#8 and as SEC 1. Neither is a whole number of blocks. */
export const PKCS8 = privateKey.export({ type: 'pkcs8', format: 'der' });
export const SEC1 = privateKey.export({ type: 'sec1', format: 'der' });

export const equalTo = (expected) => (plaintext) => sameBytes(plaintext, expected);

export const toEncryptedKeyInfo = ({ algorithm, ciphertext }) =>
  der.sequence(algorithm, der.octetString(ciphertext));

/** Null unless the EncryptedPrivateKeyInfo decrypts to `PKCS8`. */
export async function openKeyInfo(bytes, password, options = {}) {
  const info = Asn1.parse(bytes);
  return decrypt(await parseScheme(info.at(0)), info.at(1).octets(), password, equalTo(PKCS8), options);
}
