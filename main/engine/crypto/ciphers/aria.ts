// RFC 5794.
import { xor } from '../words';
import { type BlockCipher, withSubkeys } from './block';
import { blockAt, diffusion, rotate128 } from './bytewise';

const SB1 = Buffer.from(
  '637c777bf26b6fc53001672bfed7ab76ca82c97dfa5947f0add4a2af9ca472c0' +
    'b7fd9326363ff7cc34a5e5f171d8311504c723c31896059a071280e2eb27b275' +
    '09832c1a1b6e5aa0523bd6b329e32f8453d100ed20fcb15b6acbbe394a4c58cf' +
    'd0efaafb434d338545f9027f503c9fa851a3408f929d38f5bcb6da2110fff3d2' +
    'cd0c13ec5f974417c4a77e3d645d197360814fdc222a908846eeb814de5e0bdb' +
    'e0323a0a4906245cc2d3ac629195e479e7c8376d8dd54ea96c56f4ea657aae08' +
    'ba78252e1ca6b4c6e8dd741f4bbd8b8a703eb5664803f60e613557b986c11d9e' +
    'e1f8981169d98e949b1e87e9ce5528df8ca1890dbfe6426841992d0fb054bb16',
  'hex',
);
const SB2 = Buffer.from(
  'e24e54fc94c24acc620d6a463c4d8bd15efa64cbb497be2bbc772e03d31959c1' +
    '1d06416b55f09969ea9c18ae63dfe7bb007366fb964c85e43a0945aa0fee10eb' +
    '2d7ff429accfad918d78c895f92fcecd087a88385c832a2847dbb8c793a41253' +
    'ff870e3136215848018e377432cae9b1b7ab0cd7c4564226079860d9b6b91140' +
    'ec208cbda0c984044923f14f501f13dcd8c09e57e3c37b653b028f3ee82592e5' +
    '15ddfd17a9bfd49a7ec53967fe769d43a7e1d0f568f21b347005a38ad57986a8' +
    '30c6514b1ea627f635d26e2416825fdae675a2ef2cb21c9f5d6f800a72449b6c' +
    '900b5b337d5a52f361a1f7b0d63f7c6ded14e0a53d22b3f889de711aafbab581',
  'hex',
);
const C = Buffer.from(
  '517cc1b727220a94fe13abe8fa9a6ee0' +
    '6db14acc9e21c820ff28b1d5ef5de2b0' +
    'db92371d2126e9700324977504e8c90e',
  'hex',
);

const invert = (box: Uint8Array): Uint8Array => box.map((_, byte) => box.indexOf(byte));
const SBOXES = [SB1, SB2, invert(SB1), invert(SB2)];

/** Section 2.4.3. */
const diffuse = diffusion(
  '34689de 25789cf 146abcf 057abde 0258bef 1349aef 0279acd 1368bcd ' +
    '0147adf 0156bce 23568df 23479ce 12679bc 03678ad 03459be 12458af',
);

/** Section 2.2, as rotations to the left. */
const KEY_ROTATIONS = [128 - 19, 128 - 31, 61, 31, 19];

/** Section 2.4.2: SL1 and SL2 take turns. Rounds count from zero. */
function substitute(block: Uint8Array, key: Uint8Array, round: number): Uint8Array {
  return block.map((byte, i) => SBOXES[(i + 2 * round) % 4]![byte ^ key[i]!]!);
}

function expandKey(key: Uint8Array): Uint8Array[] {
  const sizeIndex = key.length / 8 - 2;
  const right = new Uint8Array(16);
  right.set(key.subarray(16));
  const W = [key.subarray(0, 16)];
  for (let round = 0; round < 3; round++) {
    const constant = C.subarray(16 * ((sizeIndex + round) % 3));
    W.push(xor(diffuse(substitute(W[round]!, constant, round)), W[round - 1] ?? right));
  }
  return Array.from({ length: 13 + 2 * sizeIndex }, (_, i) =>
    xor(W[i % 4]!, rotate128(W[(i + 1) % 4]!, KEY_ROTATIONS[i >> 2]!)),
  );
}

function rounds(keys: Uint8Array[], view: DataView, at: number): void {
  const last = keys.length - 2;
  let block = blockAt(view, at);
  for (let round = 0; round < last; round++) block = diffuse(substitute(block, keys[round]!, round));
  blockAt(view, at).set(xor(substitute(block, keys[last]!, last), keys[last + 1]!));
}

export function aria(key: Uint8Array): BlockCipher {
  const keys = expandKey(key);
  const inverse = keys
    .map((subkey, i) => (i === 0 || i === keys.length - 1 ? subkey : diffuse(subkey)))
    .reverse();
  return withSubkeys(16, rounds, keys, inverse);
}
