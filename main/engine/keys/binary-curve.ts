// Affine arithmetic on y² + xy = x³ + ax² + b over GF(2^m) (SEC 1 2.2.2), for runtimes that lack these curves.
import { bitLength } from './arithmetic';
import type { Curve } from './curves';

interface Point {
  x: bigint;
  y: bigint;
}

function multiply(left: bigint, right: bigint, modulus: bigint): bigint {
  let product = 0n;
  for (const bit of right.toString(2)) {
    product <<= 1n;
    const reduced = product ^ modulus;
    if (reduced < product) product = reduced;
    if (bit === '1') product ^= left;
  }
  return product;
}

/** The binary form of Euclid's algorithm, started from the dividend so that it divides rather than inverts. */
function divide(dividend: bigint, divisor: bigint, modulus: bigint): bigint {
  let [u, v, g, h] = [divisor, modulus, dividend, 0n];
  while (u !== 1n) {
    if (u === 0n) throw new RangeError('The polynomial is reducible.');
    if (u & 1n) {
      if (u < v) [u, v, g, h] = [v, u, h, g];
      u ^= v;
      g ^= h;
    }
    u >>= 1n;
    g = (g & 1n ? g ^ modulus : g) >> 1n;
  }
  return g;
}

/** Also doubles. No sum on the way to a scalar below the order is the point at infinity. */
function add({ modulus, a }: Curve, p: Point, q: Point): Point {
  const slope = p === q ? p.x ^ divide(p.y, p.x, modulus) : divide(p.y ^ q.y, p.x ^ q.x, modulus);
  const x = multiply(slope, slope, modulus) ^ slope ^ p.x ^ q.x ^ a;
  return { x, y: multiply(slope, p.x ^ x, modulus) ^ x ^ p.y };
}

export function multiplyOnBinaryCurve(curve: Curve, scalar: bigint): Point {
  if (typeof curve.gy !== 'bigint') throw new RangeError('The generator is compressed.');
  const base = { x: curve.gx, y: curve.gy };
  let sum = base;
  for (let bit = bitLength(scalar) - 2; bit >= 0; bit--) {
    sum = add(curve, sum, sum);
    if ((scalar >> BigInt(bit)) & 1n) sum = add(curve, sum, base);
  }
  return sum;
}
