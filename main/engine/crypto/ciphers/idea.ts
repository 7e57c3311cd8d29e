// Lai and Massey's IDEA, as in section 7.6 of the Handbook of Applied Cryptography.
import { type BlockCipher, withSubkeys } from './block';
import { rotate128 } from './bytewise';

type Words = [number, number, number, number];

/** Modulo 2^16 + 1, with zero standing for 2^16. */
function multiply(a: number, b: number): number {
  return (((a & 0xffff || 0x10000) * (b & 0xffff || 0x10000)) % 0x10001) & 0xffff;
}

/** The modulus is prime, so the inverse is the power 2^16 - 1. */
function invert(value: number): number {
  let power = value;
  for (let bit = 1; bit < 16; bit++) power = multiply(multiply(power, power), value);
  return power;
}

function expandKey(key: Uint8Array): number[] {
  const rotations = Buffer.concat(Array.from({ length: 7 }, (_, turn) => rotate128(key, (25 * turn) % 128)));
  return Array.from({ length: 52 }, (_, i) => rotations.readUInt16BE(2 * i));
}

function invertKeys(keys: number[]): number[] {
  return Array.from({ length: 9 }, (_, round) => {
    const at = 48 - 6 * round;
    const added = [-keys[at + 1]!, -keys[at + 2]!];
    if (round > 0 && round < 8) added.reverse();
    return [invert(keys[at]!), ...added, invert(keys[at + 3]!), ...keys.slice(Math.max(at - 2, 0), at)];
  }).flat();
}

function mixKeys([a, b, c, d]: Words, keys: number[], at: number): Words {
  return [multiply(a, keys[at]!), b + keys[at + 1]!, c + keys[at + 2]!, multiply(d, keys[at + 3]!)];
}

function rounds(keys: number[], view: DataView, at: number): void {
  let words = [0, 2, 4, 6].map((offset) => view.getUint16(at + offset)) as Words;
  for (let i = 0; i < 48; i += 6) {
    const [a, b, c, d] = mixKeys(words, keys, i);
    const first = multiply(a ^ c, keys[i + 4]!);
    const second = multiply(first + (b ^ d), keys[i + 5]!);
    words = [a ^ second, c ^ second, b ^ (first + second), d ^ (first + second)];
  }
  mixKeys([words[0], words[2], words[1], words[3]], keys, 48).forEach((word, i) =>
    view.setUint16(at + 2 * i, word),
  );
}

export function idea(key: Uint8Array): BlockCipher {
  const keys = expandKey(key);
  return withSubkeys(8, rounds, keys, invertKeys(keys));
}
