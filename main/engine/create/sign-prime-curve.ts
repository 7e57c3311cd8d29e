import { ecdsa } from '@noble/curves/abstract/weierstrass.js';
import { sha512 } from '@noble/hashes/sha2.js';
import type { Curve } from '../keys/curves';
import { pointsOf } from '../keys/prime-curve';

/** The hash named here only feeds RFC 6979's nonce, which needs no random source: Node 18 has no global one. */
export function signOnPrimeCurve(curve: Curve, secret: Uint8Array, digest: Uint8Array): Uint8Array {
  return ecdsa(pointsOf(curve), sha512).sign(digest, secret, { prehash: false, format: 'der' });
}
