import { Asn1, malformed } from '../asn1/reader';
import { contextTag } from '../asn1/tags';
import { KeyfoldError } from '../errors';
import { ContentType } from '../pkcs7/content-types';
import { parseList } from './bags';

export const PFX_VERSION = 3;

/** `contents`, and `ciphertext` once decrypted, go to `parseBags`. */
export type Safe =
  | { type: 'data'; contents: Uint8Array }
  | { type: 'encrypted'; algorithm: Asn1; ciphertext: Uint8Array }
  | { type: 'other'; oid: string };

/** All of a PKCS#12 file that can be seen without a password. */
export interface Pfx {
  version: number;
  /** The bytes that the MAC covers. */
  authenticated: Uint8Array;
  macData: Asn1 | undefined;
  safes: Safe[];
}

export function unsupportedMode(/** @fills protectionMode */ protectionMode: string): KeyfoldError {
  return new KeyfoldError(
    'unsupported',
    `This PKCS#12 file ${protectionMode}, which Keyfold does not support. Ask the sender for one that is protected by a password.`,
  );
}

function parseSafe(info: Asn1): Safe {
  const oid = info.at(0).oid();
  if (oid === ContentType.data)
    return { type: 'data', contents: info.explicit(0)?.octets() ?? new Uint8Array() };
  if (oid !== ContentType.encryptedData) return { type: 'other', oid };
  const encrypted = info.at(1).at(0).at(1);
  const ciphertext = encrypted.children[2]?.octets(contextTag(0)) ?? new Uint8Array();
  return { type: 'encrypted', algorithm: encrypted.at(1), ciphertext };
}

/** RFC 7292 4. */
export function parsePfx(bytes: Uint8Array): Pfx {
  const root = Asn1.parse(bytes);
  const authSafe = root.at(1);
  if (authSafe.at(0).oid() === ContentType.signedData) {
    throw unsupportedMode('is signed with a public key (SignedData)');
  }
  if (authSafe.at(0).oid() !== ContentType.data) throw malformed('its content is of no known type');
  const authenticated = authSafe.at(1).at(0).octets();
  const safes = parseList(authenticated);
  return {
    version: root.at(0).number(),
    authenticated,
    macData: root.children[2],
    safes: safes.map(parseSafe),
  };
}
