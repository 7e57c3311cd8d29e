import type { AlgorithmIdentifier } from '../asn1/algorithm';
import type { Asn1 } from '../asn1/reader';

/** The fields of a OneAsymmetricKey (RFC 5958 2). */
export interface KeyParts extends AlgorithmIdentifier {
  /** The whole AlgorithmIdentifier. */
  algorithm: Uint8Array;
  /** The value inside the privateKey OCTET STRING. */
  key: Asn1;
}

export interface Derivation {
  /** The SubjectPublicKeyInfo's two fields; `bits` is undefined where they cannot be computed. */
  algorithm: Uint8Array;
  bits: Uint8Array | undefined;
  /** The privateKey field as it should be, where the file's is malformed. */
  repairedKey?: Uint8Array;
  flaw?: string;
}

export const HALVES_DIFFER = /** @shown */ 'its stored public half is not that of its private half';
