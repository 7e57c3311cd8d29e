import { type Digest, MD2, MD5, SHA1 } from '../crypto/digests';
import type { FixedScheme } from './scheme';

const PKCS5 = '1.2.840.113549.1.5';
const PKCS12 = '1.2.840.113549.1.12.1';

export const Oid = {
  pbkdf2: `${PKCS5}.12`,
  pbes2: `${PKCS5}.13`,
  pbmac1: `${PKCS5}.14`,
  scrypt: '1.3.6.1.4.1.11591.4.11',
  jks: '1.3.6.1.4.1.42.2.17.1.1',
} as const;

type Row = [
  oid: string,
  kind: FixedScheme['kind'],
  shortName: string,
  name: string,
  digest: Digest,
  cipher: string,
];

const ROWS: Row[] = [
  [`${PKCS12}.3`, 'pkcs12', 'PBE-SHA1-3DES', 'pbeWithSHA1And3-KeyTripleDES-CBC', SHA1, 'des-ede3-cbc'],
  [`${PKCS12}.6`, 'pkcs12', 'PBE-SHA1-RC2-40', 'pbeWithSHA1And40BitRC2-CBC', SHA1, 'rc2-40-cbc'],
  [`${PKCS12}.1`, 'pkcs12', 'PBE-SHA1-RC4-128', 'pbeWithSHA1And128BitRC4', SHA1, 'rc4'],
  [`${PKCS12}.2`, 'pkcs12', 'PBE-SHA1-RC4-40', 'pbeWithSHA1And40BitRC4', SHA1, 'rc4-40'],
  [`${PKCS12}.4`, 'pkcs12', 'PBE-SHA1-2DES', 'pbeWithSHA1And2-KeyTripleDES-CBC', SHA1, 'des-ede-cbc'],
  [`${PKCS12}.5`, 'pkcs12', 'PBE-SHA1-RC2-128', 'pbeWithSHA1And128BitRC2-CBC', SHA1, 'rc2-cbc'],
  [`${PKCS5}.1`, 'pbes1', 'PBE-MD2-DES', 'pbeWithMD2AndDES-CBC', MD2, 'des-cbc'],
  [`${PKCS5}.3`, 'pbes1', 'PBE-MD5-DES', 'pbeWithMD5AndDES-CBC', MD5, 'des-cbc'],
  [`${PKCS5}.4`, 'pbes1', 'PBE-MD2-RC2-64', 'pbeWithMD2AndRC2-CBC', MD2, 'rc2-64-cbc'],
  [`${PKCS5}.6`, 'pbes1', 'PBE-MD5-RC2-64', 'pbeWithMD5AndRC2-CBC', MD5, 'rc2-64-cbc'],
  [`${PKCS5}.10`, 'pbes1', 'PBE-SHA1-DES', 'pbeWithSHA1AndDES-CBC', SHA1, 'des-cbc'],
  [`${PKCS5}.11`, 'pbes1', 'PBE-SHA1-RC2-64', 'pbeWithSHA1AndRC2-CBC', SHA1, 'rc2-64-cbc'],
  ['1.3.6.1.4.1.42.2.19.1', 'jceks', 'PBEWithMD5AndTripleDES', 'PBEWithMD5AndTripleDES', MD5, 'des-ede3-cbc'],
];

export const FIXED_SCHEMES = ROWS.map(([oid, kind, shortName, name, digest, cipher]) => ({
  oid,
  kind,
  shortName,
  name,
  digest,
  cipher,
}));

export type FixedSchemeRow = (typeof FIXED_SCHEMES)[number];

/** Korea's NPKI protects signPri.key with PBKDF1, SHA-1 and SEED-CBC. Keyfold reads these and does not write them. */
export const NPKI_SCHEMES = [
  { oid: '1.2.410.200004.1.15', name: 'seedCBCWithSHA1', npkiIv: 'hashed' },
  { oid: '1.2.410.200004.1.4', name: 'seedCBC', npkiIv: 'fixed' },
] as const;

/** The version field that stands for an effective key size below 256 bits: RFC 8018 B.2.3, and RFC 2268 6 for 56. */
export const RC2_VERSIONS = [
  { version: 160, bits: 40, cipher: 'rc2-40-cbc' },
  { version: 120, bits: 64, cipher: 'rc2-64-cbc' },
  { version: 58, bits: 128, cipher: 'rc2-cbc' },
  { version: 52, bits: 56, cipher: 'rc2-cbc' },
];
