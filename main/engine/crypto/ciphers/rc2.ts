// RFC 2268. node-forge's RC2 would add 8% to the time of opening legacy files: see docs/performance.md.
import { type BlockCipher, blockwise } from './block';

const PITABLE = Buffer.from(
  'd978f9c419ddb5ed28e9fd794aa0d89dc67e37832b76538e624c6488448bfba2' +
    '179a59f587b34f1361456d8d09817d32bd8f40eb86b77b0bf09521225c6b4e82' +
    '54d66593ce60b21c7356c014a78cf1dc1275ca1f3bbee4d1423dd430a33cb626' +
    '6fbf0eda4669075727f21d9bbc944303f811c7f690ef3ee706c3d52fc8661ed7' +
    '08e8eade8052eef784aa72ac354d6a2a961ad2715a1549744b9fd05e0418a4ec' +
    'c2e0416e0f51cbcc2491af50a1f47039997c3a8523b8b47afc02365b25559731' +
    '2d5dfa98e38a92ae05df2910676cbac9d300e6cfe19ea82c6316013f58e289a9' +
    '0d38341bab33ffb0bb480c5fb9b1cd2ec5f3db47e5a59c770aa62068fe7fc1ad',
  'hex',
);

/** Section 2. */
function expandKey(key: Uint8Array, effectiveBits: number): Uint16Array {
  const bytes = new Uint8Array(128);
  bytes.set(key);
  for (let i = key.length; i < 128; i++) bytes[i] = PITABLE[(bytes[i - 1]! + bytes[i - key.length]!) & 0xff]!;
  const effectiveBytes = Math.ceil(effectiveBits / 8);
  const first = 128 - effectiveBytes;
  bytes[first] = PITABLE[bytes[first]! & (0xff >> (8 * effectiveBytes - effectiveBits))]!;
  for (let i = first - 1; i >= 0; i--) bytes[i] = PITABLE[bytes[i + 1]! ^ bytes[i + effectiveBytes]!]!;
  return new Uint16Array(64).map((_, i) => bytes[2 * i]! | (bytes[2 * i + 1]! << 8));
}

function rotate(word: number, left: number): number {
  return ((word << left) | ((word & 0xffff) >>> (16 - left))) & 0xffff;
}

/** Section 3: sixteen mixing rounds, with a mashing round after the fifth and the eleventh. */
function encrypt(keys: Uint16Array, view: DataView, at: number): void {
  let a = view.getUint16(at, true);
  let b = view.getUint16(at + 2, true);
  let c = view.getUint16(at + 4, true);
  let d = view.getUint16(at + 6, true);
  for (let j = 0; j < 64; j += 4) {
    a = rotate(a + keys[j]! + (d & c) + (~d & b), 1);
    b = rotate(b + keys[j + 1]! + (a & d) + (~a & c), 2);
    c = rotate(c + keys[j + 2]! + (b & a) + (~b & d), 3);
    d = rotate(d + keys[j + 3]! + (c & b) + (~c & a), 5);
    if (j !== 16 && j !== 40) continue;
    a += keys[d & 63]!;
    b += keys[a & 63]!;
    c += keys[b & 63]!;
    d += keys[c & 63]!;
  }
  view.setInt32(at, a | (b << 16), true);
  view.setInt32(at + 4, c | (d << 16), true);
}

/** Section 4. Words may run past 16 bits between steps: only their low halves are ever used. */
function decrypt(keys: Uint16Array, view: DataView, at: number): void {
  let a = view.getInt32(at, true);
  let b = a >>> 16;
  let c = view.getInt32(at + 4, true);
  let d = c >>> 16;
  for (let j = 60; j >= 0; j -= 4) {
    d = rotate(d, 11) - keys[j + 3]! - (c & b) - (~c & a);
    c = rotate(c, 13) - keys[j + 2]! - (b & a) - (~b & d);
    b = rotate(b, 14) - keys[j + 1]! - (a & d) - (~a & c);
    a = rotate(a, 15) - keys[j]! - (d & c) - (~d & b);
    if (j !== 44 && j !== 20) continue;
    d -= keys[c & 63]!;
    c -= keys[b & 63]!;
    b -= keys[a & 63]!;
    a -= keys[d & 63]!;
  }
  view.setInt32(at, (a & 0xffff) | (b << 16), true);
  view.setInt32(at + 4, (c & 0xffff) | (d << 16), true);
}

export function rc2(key: Uint8Array, effectiveBits = key.length * 8): BlockCipher {
  const keys = expandKey(key, effectiveBits);
  return blockwise(
    8,
    (view, at) => encrypt(keys, view, at),
    (view, at) => decrypt(keys, view, at),
  );
}
