import { Asn1, unlessMalformed } from '../asn1/reader';
import { SEQUENCE_HEADER, Tag } from '../asn1/tags';
import { toHex } from '../bytes';
import { keyLayout } from '../keys/private-key';
import { parseBags } from '../pkcs12/bags';

export type Payload = 'key' | 'certificates';

/** As hex. Random bytes match with a chance below 2^-36, so a match shows that the password is right. */
const BEGINNINGS: Record<Payload, RegExp> = {
  // A version of 0 or 1, then an algorithm, a modulus or a scalar.
  key: new RegExp(`^${SEQUENCE_HEADER}02010[01](?:30|02|04)`),
  // No bags, or a first bag with an OID under RSA's arc.
  certificates: new RegExp(`^(?:3000$|30800000$|${SEQUENCE_HEADER}${SEQUENCE_HEADER}06..2a864886f7)`),
};

export function beginsLike(payload: Payload, plaintext: Uint8Array): boolean {
  return BEGINNINGS[payload].test(toHex(plaintext.subarray(0, 24)));
}

/** For what begins in a rare way, such as padded BER lengths or a vendor's bag. Random bytes never parse throughout. */
export function parsesAs(payload: Payload, plaintext: Uint8Array): boolean {
  const parse = (): unknown => {
    const root = Asn1.parse(plaintext);
    if (root.raw.length !== plaintext.length) return undefined;
    root.readAll();
    return payload === 'key' ? keyLayout(root) : parseBags(plaintext);
  };
  return plaintext[0] === Tag.sequence && unlessMalformed(parse) !== undefined;
}
