import { Field } from '@noble/curves/abstract/modular.js';
import { type WeierstrassPointCons, ecdsa, weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { sha256 } from '@noble/hashes/sha2.js';
import type { Curve } from './curves';

export function pointsOf({ name, modulus: p, a, b, gx, gy, order }: Curve): WeierstrassPointCons<bigint> {
  const decompress = (isOdd: boolean): bigint => {
    const y = Field(p).sqrt((gx ** 3n + a * gx + b) % p);
    return ((y & 1n) === 1n) === isOdd ? y : p - y;
  };
  const Gy = typeof gy === 'bigint' ? gy : decompress(gy.isOdd);
  // The cofactor is the nearest whole number to p / n, by Hasse's theorem.
  const Point = weierstrass({ p, a, b, n: order, h: (p + order / 2n) / order, Gx: gx, Gy });
  // Secret scalars are blinded with multiples of the order, so under a wrong one every product is random.
  if (!name && !Point.BASE.multiplyUnsafe(order - 1n).equals(Point.BASE.negate()))
    throw new RangeError('The generator does not have the stated order');
  return Point;
}

export function multiplyOnPrimeCurve(curve: Curve, scalar: bigint): { x: bigint; y: bigint } {
  const Point = pointsOf(curve);
  // A copy of the base point, because noble would precompute a table for the original, which is slow for one use.
  return Point.fromAffine(Point.BASE.toAffine()).multiply(scalar).toAffine();
}

export function verifyOnPrimeCurve(
  curve: Curve,
  key: Uint8Array,
  digest: Uint8Array,
  signature: Uint8Array,
): boolean {
  // With a digest passed in, the hash named here goes unused.
  return ecdsa(pointsOf(curve), sha256).verify(signature, digest, key, {
    prehash: false,
    lowS: false,
    format: 'der',
  });
}
