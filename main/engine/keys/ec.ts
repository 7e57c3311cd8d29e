import { createECDH } from 'node:crypto';
import * as der from '../asn1/der';
import { malformed } from '../asn1/reader';
import { fromBigInt, toBigInt } from '../bytes';
import { KeyOid } from './algorithms';
import { bitLength } from './arithmetic';
import { type Curve, fieldBytes, pointIdentity, readCurve } from './curves';
import { type Derivation, HALVES_DIFFER, type KeyParts } from './derivation';

function multiplyNatively(name: string, scalar: bigint): Buffer | undefined {
  try {
    const ecdh = createECDH(name);
    ecdh.setPrivateKey(fromBigInt(scalar));
    return ecdh.getPublicKey();
  } catch {
    // BoringSSL has only four curves.
    return undefined;
  }
}

/** Uncompressed; undefined where explicit parameters are not those of a usable curve. */
export async function computePublicPoint(curve: Curve, scalar: bigint): Promise<Buffer | undefined> {
  const multiply = curve.binary
    ? (await import('./binary-curve')).multiplyOnBinaryCurve
    : (await import('./prime-curve')).multiplyOnPrimeCurve;
  try {
    const { x, y } = multiply(curve, scalar);
    return Buffer.concat([
      Uint8Array.of(4),
      fromBigInt(x, fieldBytes(curve)),
      fromBigInt(y, fieldBytes(curve)),
    ]);
  } catch {
    return undefined;
  }
}

/** RFC 5915 3. The curve may be named outside the key, inside it, or in both places. */
export async function deriveEc({ parameters: outer, key }: KeyParts): Promise<Derivation> {
  const parameters = outer ?? key.explicit(0);
  if (!parameters) throw malformed('an EC key does not name its curve');
  const algorithm = der.sequence(der.oid(KeyOid.ec), parameters.raw);
  const scalar = toBigInt(key.at(1).octets());
  const curve = readCurve(parameters);
  if (!curve) return { algorithm, bits: undefined };

  const reduced = scalar % curve.order;
  if (reduced === 0n) throw malformed('an EC key is out of range');
  const point =
    (curve.name && multiplyNatively(curve.name, reduced)) || (await computePublicPoint(curve, reduced));
  const stored = key.explicit(1)?.bits();
  const differs = point && stored?.length && pointIdentity(curve, stored) !== pointIdentity(curve, point);
  const padded = der.octetString(fromBigInt(scalar, Math.ceil(bitLength(curve.order) / 8)));
  return {
    algorithm,
    bits: point,
    repairedKey: outer
      ? undefined
      : der.sequence(der.integer(1), padded, stored && der.explicit(1, der.bitString(stored))),
    flaw: differs ? HALVES_DIFFER : undefined,
  };
}
