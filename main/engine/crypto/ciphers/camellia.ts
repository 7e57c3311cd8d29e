// RFC 3713.
import { xor, rotateLeft, toWords } from '../words';
import { type BlockCipher, withSubkeys } from './block';
import { blockAt, diffusion, rotate128 } from './bytewise';

const SBOX1 = Buffer.from(
  '70822cecb327c0e5e4855735ea0cae4123ef6b934519a521ed0e4f4e1d6592bd' +
    '86b8af8f7ceb1fce3e30dc5f5ec50b1aa6e139cad5475d3dd9015ad651566c4d' +
    '8b0d9a66fbccb02d74122b20f0b18499df4ccbc2347e76056db7a931d11704d7' +
    '14583a61de1b111c320f9c165318f222fe44cfb2c3b57a912408e8a860fc6950' +
    'aad0a07da1896297545b1e95e0ff64d210c40048a3f775db8a03e6da093fdd94' +
    '875c8302cd4a90337367f6f39d7fbfe2529bd826c837c63b81966f4b13be632e' +
    'e979a78c9f6ebc8e29f5f9b62ffdb4597898066ae74671bad425ab4288a28dfa' +
    '7207b955f8eeac0a36492a683c38f1a44028d37bbbc943c115e3adf477c7809e',
  'hex',
);
const SIGMA = Buffer.from(
  'a09e667f3bcc908bb67ae8584caa73b2c6ef372fe94f82be' + '54ff53a5f1d36f1c10e527fade682d1db05688c2b3e6c1fd',
  'hex',
);

const rotateByte = (byte: number, left: number): number => ((byte << left) | (byte >> (8 - left))) & 0xff;
const SBOX2 = SBOX1.map((byte) => rotateByte(byte, 1));
const SBOX3 = SBOX1.map((byte) => rotateByte(byte, 7));
const SBOX4 = SBOX1.map((_, index) => SBOX1[rotateByte(index, 1)]!);
const SBOXES = [SBOX1, SBOX2, SBOX3, SBOX4, SBOX2, SBOX3, SBOX4, SBOX1];
const permute = diffusion('023567 013467 012457 123456 01567 12467 23457 03456');

/** Section 2.2: the key (L, R, A or B) and the rotation behind each 64-bit subkey, in the order of use. */
const SHORT_SCHEDULE =
  'L0 L0 A0 A0 L15 L15 A15 A15 A30 A30 L45 L45 A45 L60 A60 A60 L77 L77 L94 L94 A94 A94 L111 L111 A111 A111';
const LONG_SCHEDULE = 'L0 B0 R15 A15 R30 B30 L45 A45 L60 R60 B60 L77 A77 R94 A94 L111 B111'.replace(
  /\w+/g,
  '$& $&',
);

/** Two rounds of section 2.4.1, in place. */
function feistelPair(block: Uint8Array, first: Uint8Array, second: Uint8Array): void {
  const [left, right] = [block.subarray(0, 8), block.subarray(8)];
  const f = (half: Uint8Array, key: Uint8Array): Uint8Array =>
    permute(key.map((byte, i) => SBOXES[i]![byte ^ half[i]!]!));
  right.set(xor(right, f(left, first)));
  left.set(xor(left, f(right, second)));
}

function expandKey(key: Uint8Array): Uint8Array[] {
  const L = key.subarray(0, 16);
  const R = new Uint8Array(16);
  R.set(key.subarray(16));
  if (key.length === 24)
    R.set(
      key.subarray(16).map((byte) => ~byte),
      8,
    );
  const scramble = (block: Uint8Array, at: number): Uint8Array => {
    feistelPair(block, SIGMA.subarray(at, at + 8), SIGMA.subarray(at + 8, at + 16));
    return block;
  };
  const A = scramble(xor(scramble(xor(L, R), 0), L), 16);
  const sources: Record<string, Uint8Array> = { L, R, A, B: scramble(xor(A, R), 32) };
  return (key.length === 16 ? SHORT_SCHEDULE : LONG_SCHEDULE).split(' ').map((entry, index) => {
    const half = 8 * (index % 2);
    return new Uint8Array(rotate128(sources[entry[0]!]!, Number(entry.slice(1))).subarray(half, half + 8));
  });
}

/** Section 2.4.2: FL on the left half and its inverse on the right. */
function flLayer(view: DataView, at: number, leftKey: Uint8Array, rightKey: Uint8Array): void {
  const [k, l] = [toWords(leftKey), toWords(rightKey)];
  const word = (index: number): number => view.getInt32(at + 4 * index);
  const flip = (index: number, mask: number): void => view.setInt32(at + 4 * index, word(index) ^ mask);
  flip(1, rotateLeft(word(0) & k[0]!, 1));
  flip(0, word(1) | k[1]!);
  flip(2, word(3) | l[1]!);
  flip(3, rotateLeft(word(2) & l[0]!, 1));
}

function rounds(keys: Uint8Array[], view: DataView, at: number): void {
  const block = blockAt(view, at);
  block.set(xor(block, Buffer.concat(keys.slice(0, 2))));
  for (let i = 2; i < keys.length - 2; i += 2) {
    if (i % 8 === 0) flLayer(view, at, keys[i]!, keys[i + 1]!);
    else feistelPair(block, keys[i]!, keys[i + 1]!);
  }
  block.set(xor(Buffer.concat([block.subarray(8), block.subarray(0, 8)]), Buffer.concat(keys.slice(-2))));
}

export function camellia(key: Uint8Array): BlockCipher {
  const keys = expandKey(key);
  // Section 2.3.3: the order is reversed, except within the two pairs of whitening keys.
  return withSubkeys(16, rounds, keys, [
    ...keys.slice(-2),
    ...keys.slice(2, -2).reverse(),
    ...keys.slice(0, 2),
  ]);
}
