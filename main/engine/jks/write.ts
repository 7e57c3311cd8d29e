import { fromBigInt } from '../bytes';
import { encryptJksKey } from '../pbe/jks';
import { usualForm } from '../pbe/password-forms';
import { encryptedPrivateKeyInfo } from '../pkcs8/write';
import { Entry, Magic, storeDigest } from './format';

const VERSION = 2;

/** Aliases must be distinct. `created` is in milliseconds since 1970. */
export type JksEntry = { alias: string; created: number } & (
  { pkcs8: Uint8Array; chain: Uint8Array[] } | { trusted: Uint8Array }
);

const unsigned = (value: number, size: number): Buffer => fromBigInt(BigInt(value), size);

const sized = (bytes: Uint8Array, size: number): Buffer =>
  Buffer.concat([unsigned(bytes.length, size), bytes]);

/** Java's modified UTF-8, which encodes each half of a surrogate pair on its own and NUL in two bytes. */
function javaString(text: string): Buffer {
  const bytes = text.split('').flatMap((character) => {
    const unit = character.charCodeAt(0);
    const tail = (shift: number): number => 0x80 | ((unit >> shift) & 0x3f);
    if (unit > 0 && unit < 0x80) return [unit];
    return unit < 0x800 ? [0xc0 | (unit >> 6), tail(0)] : [0xe0 | (unit >> 12), tail(6), tail(0)];
  });
  return sized(Uint8Array.from(bytes), 2);
}

function certificate(der: Uint8Array): Buffer {
  return Buffer.concat([javaString('X.509'), sized(der, 4)]);
}

function encodeEntry(entry: JksEntry, password: string): Buffer {
  const header = Buffer.concat([
    javaString(entry.alias),
    unsigned(Math.min(entry.created, Number.MAX_SAFE_INTEGER), 8),
  ]);
  if ('trusted' in entry)
    return Buffer.concat([unsigned(Entry.trustedCertificate, 4), header, certificate(entry.trusted)]);
  return Buffer.concat([
    unsigned(Entry.privateKey, 4),
    header,
    sized(encryptedPrivateKeyInfo(encryptJksKey(entry.pkcs8, password)), 4),
    unsigned(entry.chain.length, 4),
    ...entry.chain.map(certificate),
  ]);
}

/** The store and its keys share one password, which is all that many Java programs can be given. */
export function writeJks(entries: JksEntry[], password: string): Uint8Array {
  const body = Buffer.concat([
    ...[Magic.jks, VERSION, entries.length].map((number) => unsigned(number, 4)),
    ...entries.map((entry) => encodeEntry(entry, password)),
  ]);
  return Buffer.concat([body, storeDigest(usualForm(password).bmp, body)]);
}
