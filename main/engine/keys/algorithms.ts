import type { KeyType } from '../model';

export const KeyOid = {
  rsa: '1.2.840.113549.1.1.1',
  rsaPss: '1.2.840.113549.1.1.10',
  dsa: '1.2.840.10040.4.1',
  ec: '1.2.840.10045.2.1',
  x25519: '1.3.101.110',
  x448: '1.3.101.111',
  ed25519: '1.3.101.112',
  ed448: '1.3.101.113',
} as const;

export interface KeyAlgorithm {
  type: KeyType;
  label: string;
  /** Set where every key of the algorithm has the same size. */
  bits?: number;
}

const carriedOnly = (label: string): KeyAlgorithm => ({ type: 'unknown', label });

const SLH_DSA = ['SHA2', 'SHAKE'].flatMap((hash) =>
  ['128s', '128f', '192s', '192f', '256s', '256f'].map((size) => `SLH-DSA-${hash}-${size}`),
);

export const KEY_ALGORITHMS: Record<string, KeyAlgorithm> = {
  [KeyOid.rsa]: { type: 'rsa', label: 'RSA' },
  [KeyOid.rsaPss]: { type: 'rsa-pss', label: 'RSA-PSS' },
  [KeyOid.dsa]: { type: 'dsa', label: 'DSA' },
  [KeyOid.ec]: { type: 'ec', label: 'EC' },
  [KeyOid.x25519]: { type: 'x25519', label: 'X25519', bits: 253 },
  [KeyOid.x448]: { type: 'x448', label: 'X448', bits: 448 },
  [KeyOid.ed25519]: { type: 'ed25519', label: 'Ed25519', bits: 256 },
  [KeyOid.ed448]: { type: 'ed448', label: 'Ed448', bits: 456 },
  '2.5.8.1.1': { type: 'rsa', label: 'RSA' }, // X.500's OID, before PKCS#1's
  '1.3.14.3.2.12': { type: 'dsa', label: 'DSA' }, // OIW's OID, written by JDK 1.1
  '1.2.840.113549.1.3.1': carriedOnly('DH'),
  '1.2.840.10046.2.1': carriedOnly('DH (X9.42)'),
  '1.2.643.2.2.19': carriedOnly('GOST R 34.10-2001'),
  '1.2.643.2.2.20': carriedOnly('GOST R 34.10-94'),
  '1.2.643.7.1.1.1.1': carriedOnly('GOST R 34.10-2012 (256)'),
  '1.2.643.7.1.1.1.2': carriedOnly('GOST R 34.10-2012 (512)'),
  '2.16.840.1.101.3.4.3.17': carriedOnly('ML-DSA-44'),
  '2.16.840.1.101.3.4.3.18': carriedOnly('ML-DSA-65'),
  '2.16.840.1.101.3.4.3.19': carriedOnly('ML-DSA-87'),
  '2.16.840.1.101.3.4.4.1': carriedOnly('ML-KEM-512'),
  '2.16.840.1.101.3.4.4.2': carriedOnly('ML-KEM-768'),
  '2.16.840.1.101.3.4.4.3': carriedOnly('ML-KEM-1024'),
  ...Object.fromEntries(
    SLH_DSA.map((label, index) => [`2.16.840.1.101.3.4.3.${20 + index}`, carriedOnly(label)]),
  ),
};

export function keyAlgorithm(oid: string): KeyAlgorithm {
  return KEY_ALGORITHMS[oid] ?? carriedOnly(oid);
}
