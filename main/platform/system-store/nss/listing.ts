import { createHash } from 'node:crypto';
import { Asn1, unlessMalformed } from '../../../engine/asn1/reader';
import { fromBigInt, toHex } from '../../../engine/bytes';
import { parseCertificate } from '../../../engine/x509/certificate';
import type { SystemIdentity } from '../model';
import { certificatesInPem } from '../tool';
import type { NssDatabase } from './database';

export interface NssIdentity extends SystemIdentity {
  /** The name that the key was first installed under. */
  label: string;
}

/** `u` in the trust flags marks a certificate that has its key. */
const CERTIFICATE_ROW = /^(?:NSS Certificate DB:)?(.*\S) +\w*u\w*,\w*,\w* *$/gm;
const KEY_ROW = /^< *\d+> \S+ +([0-9a-f]{40}) {3}(?:NSS Certificate DB:)?(.*)$/gm;
/** certutil cuts a line of a batch file at 511 bytes. */
const MAX_BATCH_URI = 490;

// PKCS #11 URIs (RFC 7512) carry any nickname through certutil's batch files, which have no escapes.
const escaped = (hex: string): string => hex.replace(/../g, '%$&');
const nicknameUri = (nickname: string): string => `pkcs11:object=${escaped(toHex(Buffer.from(nickname)))}`;
export const keyUri = (keyId: string): string => `pkcs11:id=${escaped(keyId)}`;

/** NSS's CKA_ID: the SHA-1 of an RSA modulus, of a DSA public value, or of a curve point. */
function keyIdOf(certificate: Uint8Array): string {
  const { spki, type } = parseCertificate(certificate).publicKey;
  const key = Asn1.parse(spki).at(1).bits();
  const number = type.startsWith('rsa')
    ? Asn1.parse(key).at(0)
    : type === 'dsa'
      ? Asn1.parse(key)
      : undefined;
  return createHash('sha1')
    .update(number ? fromBigInt(number.bigint()) : key)
    .digest('hex');
}

/** Every certificate that shares its subject with a match. One process serves them all, until a URI matches nothing. */
async function lookUp(database: NssDatabase, uris: string[]): Promise<string> {
  if (uris.length === 0) return '';
  const long = uris.find((uri) => uri.length > MAX_BATCH_URI);
  if (long) {
    const { stdout } = await database.attempt('certutil', ['-L', '-a', '-n', long]);
    return (
      stdout +
      (await lookUp(
        database,
        uris.filter((uri) => uri !== long),
      ))
    );
  }
  const batch = Buffer.from(uris.map((uri) => `-L -a -n ${uri}\n`).join(''));
  const result = await database.attempt('certutil', ['-B', '-i', batch]);
  if (result.ok) return result.stdout;
  const unmatched = uris.indexOf(/Could not find cert: (\S+)/.exec(result.stderr)?.[1] ?? '');
  if (unmatched < 0) throw database.failure('certutil', result);
  return result.stdout + (await lookUp(database, uris.slice(unmatched + 1)));
}

/** Labels by key id. */
async function listKeys(database: NssDatabase): Promise<Map<string, string>> {
  const result = await database.attempt('certutil', ['-K']);
  if (!result.ok && !result.stdout.includes('no keys found')) throw database.failure('certutil', result);
  return new Map([...result.stdout.matchAll(KEY_ROW)].map(([, keyId = '', label = '']) => [keyId, label]));
}

export async function listIdentities(database: NssDatabase): Promise<NssIdentity[]> {
  if (!database.exists()) return [];
  const keys = await listKeys(database);
  if (keys.size === 0) return [];
  const withKeys = (pem: string): NssIdentity[] =>
    [...certificatesInPem(pem)].flatMap(([sha1, certificate]) => {
      const storedKey = unlessMalformed(() => keyIdOf(certificate)) ?? '';
      const label = keys.get(storedKey);
      return label === undefined ? [] : [{ sha1, certificate, storedKey, label }];
    });

  // Neither way finds all: a key leads to only one of its subjects, and the table garbles some nicknames.
  const table = await database.run('certutil', ['-L']);
  const nicknames = new Set([...table.matchAll(CERTIFICATE_ROW)].map(([, nickname = '']) => nickname));
  const byNickname = await lookUp(database, [...nicknames].map(nicknameUri));
  const seen = new Set(withKeys(byNickname).map(({ storedKey }) => storedKey));
  const byKey = await lookUp(database, [...keys.keys()].filter((keyId) => !seen.has(keyId)).map(keyUri));
  return withKeys(byNickname + byKey);
}
