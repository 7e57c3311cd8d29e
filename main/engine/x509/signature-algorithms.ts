import { readAlgorithm } from '../asn1/algorithm';
import { type Asn1, unlessMalformed } from '../asn1/reader';
import { KEY_ALGORITHMS, KeyOid } from '../keys/algorithms';

export type SignatureScheme = 'RSA' | 'RSA-PSS' | 'DSA' | 'ECDSA' | 'Ed25519' | 'Ed448';

export interface SignatureAlgorithm {
  label: string;
  /** Null where Keyfold cannot check such a signature. */
  scheme: SignatureScheme | null;
  hash: string | null;
}

const NIST = '2.16.840.1.101.3.4';
const SHA2 = ['sha224', 'sha256', 'sha384', 'sha512'];
const SHA3 = ['sha3-224', 'sha3-256', 'sha3-384', 'sha3-512'];

/** Consecutive OIDs under one arc: the arc, the first number, and the hash of each. */
const FAMILIES: [SignatureScheme, string, number, string[]][] = [
  ['RSA', '1.2.840.113549.1.1', 2, ['md2', 'md4', 'md5', 'sha1']],
  ['RSA', '1.2.840.113549.1.1', 11, ['sha256', 'sha384', 'sha512', 'sha224', 'sha512-224', 'sha512-256']],
  ['RSA', '1.3.14.3.2', 29, ['sha1']],
  ['RSA', '1.3.36.3.3.1', 2, ['ripemd160']],
  ['RSA', `${NIST}.3`, 13, SHA3],
  ['DSA', '1.2.840.10040.4', 3, ['sha1']],
  ['DSA', `${NIST}.3`, 1, [...SHA2, ...SHA3]],
  ['ECDSA', '1.2.840.10045.4', 1, ['sha1']],
  ['ECDSA', '1.2.840.10045.4.3', 1, SHA2],
  ['ECDSA', `${NIST}.3`, 9, SHA3],
];

const PSS_HASHES: Record<string, string> = {
  '1.3.14.3.2.26': 'sha1',
  [`${NIST}.2.1`]: 'sha256',
  [`${NIST}.2.2`]: 'sha384',
  [`${NIST}.2.3`]: 'sha512',
  [`${NIST}.2.4`]: 'sha224',
};

const UNCHECKED_LABELS: Record<string, string> = {
  '1.2.643.2.2.3': 'GOST R 34.10-2001',
  '1.2.643.7.1.1.3.2': 'GOST R 34.10-2012 (256)',
  '1.2.643.7.1.1.3.3': 'GOST R 34.10-2012 (512)',
  '1.2.156.10197.1.501': 'SM3 with SM2',
};

function withHash(scheme: SignatureScheme, hash: string): SignatureAlgorithm {
  const hashLabel = hash
    .toUpperCase()
    .replace(/^SHA512-/, 'SHA512/')
    .replace(/^SHA(?!3-)/, 'SHA-');
  /** @shown */
  return { label: `${hashLabel} with ${scheme}`, scheme, hash };
}

const ALGORITHMS = new Map<string, SignatureAlgorithm>([
  ...FAMILIES.flatMap(([scheme, arc, first, hashes]) =>
    hashes.map((hash, index) => [`${arc}.${first + index}`, withHash(scheme, hash)] as const),
  ),
  [KeyOid.ed25519, { label: 'Ed25519', scheme: 'Ed25519', hash: null }],
  [KeyOid.ed448, { label: 'Ed448', scheme: 'Ed448', hash: null }],
]);

/** RFC 4055 3.1; both hashes default to SHA-1. */
function readPss(parameters: Asn1 | undefined): SignatureAlgorithm | undefined {
  const hashOf = (node: Asn1 | undefined): string | undefined =>
    node ? PSS_HASHES[node.at(0).oid()] : 'sha1';
  const hash = hashOf(parameters?.explicit(0));
  if (!hash) return undefined;
  // node:crypto always masks with the message's hash.
  const isCheckable = hash === hashOf(parameters?.explicit(1)?.at(1));
  return { ...withHash('RSA-PSS', hash), scheme: isCheckable ? 'RSA-PSS' : null };
}

export function readSignatureAlgorithm(node: Asn1): SignatureAlgorithm {
  const { oid, parameters } = readAlgorithm(node);
  const known = oid === KeyOid.rsaPss ? unlessMalformed(() => readPss(parameters)) : ALGORITHMS.get(oid);
  return (
    known ?? { label: UNCHECKED_LABELS[oid] ?? KEY_ALGORITHMS[oid]?.label ?? oid, scheme: null, hash: null }
  );
}

export function signatureOid(scheme: SignatureScheme, hash: string | null): string | undefined {
  return [...ALGORITHMS].find(([, algorithm]) => algorithm.scheme === scheme && algorithm.hash === hash)?.[0];
}
