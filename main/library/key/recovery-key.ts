import { createHash } from 'node:crypto';
import { fromBigInt, toBigInt } from '../../engine/bytes';
import { KEY_BYTES, type LibraryKey, libraryKeyFrom } from './library-key';

/** Crockford's base 32, which leaves out the letters that are mistaken for digits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const CHECKSUM_BYTES = 3;
const LENGTH = ((KEY_BYTES + CHECKSUM_BYTES) * 8) / 5;

function checksum(key: Uint8Array): Buffer {
  return createHash('sha256').update(key).digest().subarray(0, CHECKSUM_BYTES);
}

export function formatRecoveryKey(key: LibraryKey): string {
  const bytes = key.secret.export();
  const digits = toBigInt(Buffer.concat([bytes, checksum(bytes)]))
    .toString(32)
    .padStart(LENGTH, '0');
  return digits.replace(/./g, (digit) => ALPHABET.charAt(parseInt(digit, 32))).replace(/.{4}(?!$)/g, '$&-');
}

/** `mistyped` is text of about the right shape that fails the checksum; null is text that is no recovery key. */
export function parseRecoveryKey(text: string): LibraryKey | 'mistyped' | null {
  const symbols = text
    .toUpperCase()
    .replace(/[\s\p{Pd}]/gu, '')
    .replace(/O/g, '0')
    .replace(/[IL]/g, '1');
  if (!/^[0-9A-Z]+$/.test(symbols) || Math.abs(symbols.length - LENGTH) > 8) return null;
  if (symbols.length !== LENGTH || symbols.includes('U')) return 'mistyped';
  const number = [...symbols].reduce((sum, symbol) => sum * 32n + BigInt(ALPHABET.indexOf(symbol)), 0n);
  const bytes = fromBigInt(number, KEY_BYTES + CHECKSUM_BYTES);
  const key = bytes.subarray(0, KEY_BYTES);
  return checksum(key).equals(bytes.subarray(KEY_BYTES)) ? libraryKeyFrom(key) : 'mistyped';
}

export function isRecoveryKey(text: string): boolean {
  const key = parseRecoveryKey(text);
  return key !== null && key !== 'mistyped';
}
