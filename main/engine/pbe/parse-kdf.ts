import { type Asn1, malformed } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { type Digest, SHA1, digestByHmacOid } from '../crypto/digests';
import { Oid } from './identifiers';
import { refuseOid } from './lookup';
import type { HashKdf, Kdf, ScryptKdf } from './scheme';

/** Bouncy Castle's PBMAC1 keys have 256 bytes, the most that any producer is known to write. */
const MAX_KEY_LENGTH = 1024;

/** scrypt hashes its salt again for every 32 bytes of its working blocks, which the limits do not count. */
const MAX_SCRYPT_SALT_LENGTH = 512;

export function positive(field: Asn1, /** @fills quantity */ quantity: string): number {
  const value = field.number();
  if (value === 0) throw malformed(`${quantity} is zero`);
  return value;
}

function parseKeyLength(field: Asn1 | undefined): number | undefined {
  if (field?.tag !== Tag.integer) return undefined;
  const length = positive(field, 'a key length');
  if (length > MAX_KEY_LENGTH) throw malformed('a key length makes no sense');
  return length;
}

export async function parseHmac(algorithm: Asn1): Promise<Digest> {
  const oid = algorithm.at(0).oid();
  return digestByHmacOid(oid) ?? refuseOid('keyed hash', oid);
}

/** `SEQUENCE { salt, iterations, … }`, with which PBES1, PKCS#12 and PBKDF2 all begin. */
export function parseSaltAndCount(params: Asn1, digest: Digest): HashKdf {
  return {
    type: 'hash',
    digest,
    salt: params.at(0).octets(),
    iterations: positive(params.at(1), 'an iteration count'),
  };
}

/** RFC 8018 A.2. */
async function parsePbkdf2(params: Asn1): Promise<HashKdf> {
  const salt = params.at(0);
  if (salt.tag === Tag.sequence) await refuseOid('source of salt', salt.at(0).oid());
  const optional = params.sequence().slice(2);
  const prf = optional.find((field) => field.tag === Tag.sequence);
  return {
    ...parseSaltAndCount(params, prf ? await parseHmac(prf) : SHA1),
    keyLength: parseKeyLength(optional[0]),
  };
}

/** RFC 7914 7.1. */
function parseScrypt(params: Asn1): ScryptKdf {
  const salt = params.at(0).octets();
  if (salt.length > MAX_SCRYPT_SALT_LENGTH) throw malformed('scrypt’s salt makes no sense');
  return {
    type: 'scrypt',
    salt,
    cost: positive(params.at(1), 'scrypt’s cost'),
    blockSize: positive(params.at(2), 'scrypt’s block size'),
    parallelization: positive(params.at(3), 'scrypt’s parallelization'),
    keyLength: parseKeyLength(params.children[4]),
  };
}

/** The keyDerivationFunc of PBES2 and PBMAC1. */
export async function parseKdf(algorithm: Asn1): Promise<Kdf> {
  const oid = algorithm.at(0).oid();
  if (oid === Oid.pbkdf2) return parsePbkdf2(algorithm.at(1));
  if (oid === Oid.scrypt) return parseScrypt(algorithm.at(1));
  return refuseOid('key derivation', oid);
}
