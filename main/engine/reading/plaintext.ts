import { toHex } from '../bytes';

export type Payload = 'key' | 'certificates';

const SEQUENCE = '30(?:[0-7].|80|81..|82.{4}|83.{6}|84.{8})';

/** As hex. Random bytes match with a chance below 2^-36, so a match shows that the password is right. */
const BEGINNINGS: Record<Payload, RegExp> = {
  // A version of 0 or 1, then an algorithm, a modulus or a scalar.
  key: new RegExp(`^${SEQUENCE}02010[01](?:30|02|04)`),
  // No bags, or a first bag with an OID under RSA's arc.
  certificates: new RegExp(`^(?:3000$|30800000$|${SEQUENCE}${SEQUENCE}06..2a864886f7)`),
};

export function beginsLike(payload: Payload, plaintext: Uint8Array): boolean {
  return BEGINNINGS[payload].test(toHex(plaintext.subarray(0, 24)));
}
