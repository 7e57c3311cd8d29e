// The lines of -info, in OpenSSL's words.
import type { Asn1 } from '../../../engine/asn1/reader';
import { cipherByOid } from '../../../engine/crypto/ciphers';
import { hasCode } from '../../../engine/errors';
import { parseScheme } from '../../../engine/pbe/parse';
import type { Kdf, Mac, Pbes2Scheme } from '../../../engine/pbe/scheme';

function kdfDetails(kdf: Kdf): string {
  return kdf.type === 'hash'
    ? `Iteration ${kdf.iterations}, PRF ${kdf.digest.hmac?.name}`
    : `Salt length: ${kdf.salt.length}, Cost(N): ${kdf.cost}, Block size(r): ${kdf.blockSize}, Parallelism(p): ${kdf.parallelization}`;
}

function pbes2Info({ kdf, cipher }: Pbes2Scheme): string {
  // Every size of RC2 has the one identifier, and OpenSSL names that.
  const { name } = cipherByOid(cipher.oid ?? '') ?? cipher;
  return `PBES2, ${kdf.type === 'hash' ? 'PBKDF2' : 'scrypt'}, ${name.toUpperCase()}, ${kdfDetails(kdf)}`;
}

export async function encryptionInfo(algorithm: Asn1): Promise<string> {
  try {
    const scheme = await parseScheme(algorithm);
    if (scheme.kind === 'pbes2') return pbes2Info(scheme);
    if ('name' in scheme) return `${scheme.name}, Iteration ${scheme.kdf.iterations}`;
  } catch (error) {
    // With -nokeys, a key that Keyfold cannot decrypt is no obstacle.
    if (!hasCode(error, 'unsupported')) throw error;
  }
  return `${algorithm.at(0).oid()}, <unsupported parameters>`;
}

/** The lines for PBMAC1 are those of OpenSSL 3.4, the first to have it. */
export function macInfo({ kind, digest, kdf, value }: Mac): string[] {
  if (kind === 'mac') {
    return [
      `MAC: ${digest.name}, Iteration ${kdf.iterations}`,
      `MAC length: ${value.length}, salt length: ${kdf.salt.length}`,
    ];
  }
  if (kdf.type === 'scrypt') return [`MAC: PBMAC1 using scrypt, ${kdfDetails(kdf)}`];
  return [
    `MAC: PBMAC1 using PBKDF2, Iteration ${kdf.iterations}`,
    `Key length: ${kdf.keyLength}, Salt length: ${kdf.salt.length}`,
    `PBKDF2 PRF: ${kdf.digest.hmac?.name}`,
  ];
}
