import { createPrivateKey, createPublicKey } from 'node:crypto';
import * as der from '../asn1/der';
import { Asn1, malformed } from '../asn1/reader';
import { KeyOid } from './algorithms';
import type { Derivation, KeyParts } from './derivation';

type Derive = (secret: Uint8Array, algorithm: Uint8Array) => Uint8Array | Promise<Uint8Array>;

const natively: Derive = (secret, algorithm) => {
  const key = der.sequence(der.integer(0), algorithm, der.octetString(der.octetString(secret)));
  const publicKey = createPublicKey(createPrivateKey({ key, format: 'der', type: 'pkcs8' }));
  return Asn1.parse(publicKey.export({ format: 'der', type: 'spki' }))
    .at(1)
    .bits();
};

// BoringSSL lacks the 448 curves.
const curve448 =
  (name: 'ed448' | 'x448'): Derive =>
  async (secret) =>
    (await import('@noble/curves/ed448.js'))[name].getPublicKey(secret);

const CURVES: Record<string, { size: number; derive: Derive }> = {
  [KeyOid.ed25519]: { size: 32, derive: natively },
  [KeyOid.x25519]: { size: 32, derive: natively },
  [KeyOid.ed448]: { size: 57, derive: curve448('ed448') },
  [KeyOid.x448]: { size: 56, derive: curve448('x448') },
};

/** Ed25519, Ed448, X25519 and X448 (RFC 8410 7). */
export async function deriveRfc8410({ oid, key }: KeyParts): Promise<Derivation> {
  const curve = CURVES[oid];
  const secret = key.octets();
  if (secret.length !== curve?.size) throw malformed('a key has the wrong length');
  const algorithm = der.sequence(der.oid(oid));
  return { algorithm, bits: await curve.derive(secret, algorithm) };
}
