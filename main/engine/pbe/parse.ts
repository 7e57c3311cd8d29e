import { type Asn1, malformed } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { type Cipher, cipherByOid, ivLength, withKeyLength } from '../crypto/ciphers';
import { SHA1 } from '../crypto/digests';
import { FIXED_SCHEMES, NPKI_SCHEMES, Oid, RC2_VERSIONS } from './identifiers';
import { refuseOid, requireCipher, unsupported } from './lookup';
import { parseKdf, parseSaltAndCount } from './parse-kdf';
import type { Pbes2Scheme, Scheme } from './scheme';

type CipherParams = Pick<Pbes2Scheme, 'cipher' | 'iv' | 'tagLength'>;

/** RFC 8018 B.2.3. */
function rc2OfVersion(version: number | undefined): Cipher {
  const known = RC2_VERSIONS.find((row) => row.version === version);
  if (known) return { ...requireCipher(known.cipher), effectiveBits: known.bits, keyLength: known.bits / 8 };
  if (version !== undefined && (version < 256 || version > 1024))
    throw unsupported('cipher', /** @shown */ `RC2 version ${version}`);
  return { ...requireCipher('rc2-cbc'), effectiveBits: version ?? 32 };
}

/** RFC 5084 3.2. */
function parseGcm(cipher: Cipher, params: Asn1): CipherParams {
  const isBare = params.tag === Tag.octetString;
  const iv = (isBare ? params : params.at(0)).octets();
  const tagLength = isBare ? 16 : (params.children[1]?.number() ?? 12);
  if (iv.length === 0 || iv.length > 128 || tagLength < 12 || tagLength > 16)
    throw malformed('GCM’s parameters make no sense');
  return { cipher, iv, tagLength };
}

function parseCipherParams(cipher: Cipher, algorithm: Asn1): CipherParams {
  if (ivLength(cipher) === 0) return { cipher, iv: new Uint8Array() };
  const params = algorithm.at(1);
  if (cipher.mode === 'gcm') return parseGcm(cipher, params);
  // RC2, CAST5, IDEA and the feedback modes may wrap the IV in a SEQUENCE with one number beside it.
  const fields = params.tag === Tag.sequence ? params.children : [params];
  const iv = fields.find((field) => field.tag !== Tag.integer)?.octets();
  if (iv?.length !== cipher.blockSize) throw malformed('an initialization vector has the wrong length');
  const number = fields.find((field) => field.tag === Tag.integer)?.number();
  if (cipher.effectiveBits) return { cipher: rc2OfVersion(number), iv };
  if (cipher.family === 'cast5' && number)
    return { cipher: withKeyLength(cipher, Math.ceil(number / 8)) ?? cipher, iv };
  return { cipher, iv };
}

/** RFC 8018 A.4. */
async function parsePbes2(params: Asn1): Promise<Pbes2Scheme> {
  const kdf = await parseKdf(params.at(0));
  const oid = params.at(1).at(0).oid();
  const { cipher, ...rest } = parseCipherParams(
    cipherByOid(oid) ?? (await refuseOid('cipher', oid)),
    params.at(1),
  );
  const sized = cipher.keyRange && kdf.keyLength ? withKeyLength(cipher, kdf.keyLength) : cipher;
  if (!sized) throw malformed('a key length does not fit its cipher');
  return { kind: 'pbes2', kdf, cipher: sized, ...rest };
}

/** Reads the AlgorithmIdentifier of anything that is encrypted with a password. */
export async function parseScheme(algorithm: Asn1): Promise<Scheme> {
  const oid = algorithm.expect(Tag.sequence).at(0).oid();
  if (oid === Oid.pbes2) return parsePbes2(algorithm.at(1));
  if (oid === Oid.jks) return { kind: 'jks' };
  const npki = NPKI_SCHEMES.find((scheme) => scheme.oid === oid);
  if (npki) {
    const kdf = parseSaltAndCount(algorithm.at(1), SHA1);
    return { kind: 'pbes1', name: npki.name, kdf, cipher: requireCipher('seed-cbc'), npkiIv: npki.npkiIv };
  }
  const row =
    FIXED_SCHEMES.find((scheme) => scheme.oid === oid) ?? (await refuseOid('kind of encryption', oid));
  const kdf = parseSaltAndCount(algorithm.at(1), row.digest);
  return { kind: row.kind, name: row.name, kdf, cipher: requireCipher(row.cipher) };
}
