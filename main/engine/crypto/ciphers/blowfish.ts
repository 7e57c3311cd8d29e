// Schneier's Blowfish (Fast Software Encryption, 1993).
import { fromBigInt } from '../../bytes';
import { toWords } from '../words';
import { type BlockCipher, withSubkeys } from './block';

const P_WORDS = 18;
const STATE_WORDS = P_WORDS + 4 * 256;

/** The first words of pi's fraction, by Machin's formula. */
function piWords(count: number): Int32Array {
  const guardBits = 64n;
  const one = 1n << (BigInt(32 * count) + guardBits);
  const arccot = (x: bigint): bigint => {
    let sum = 0n;
    for (let term = one / x, n = 1n; term !== 0n; term /= -x * x, n += 2n) sum += term / n;
    return sum;
  };
  const fraction = 16n * arccot(5n) - 4n * arccot(239n) - 3n * one;
  return toWords(fromBigInt(fraction >> guardBits, 4 * count));
}

const INITIAL_STATE = piWords(STATE_WORDS);

interface Subkeys {
  p: Int32Array;
  s: Int32Array;
}

function rounds({ p, s }: Subkeys, view: DataView, at: number): void {
  const f = (x: number): number =>
    ((s[x >>> 24]! + s[256 + ((x >>> 16) & 0xff)]!) ^ s[512 + ((x >>> 8) & 0xff)]!) + s[768 + (x & 0xff)]!;
  let left = view.getInt32(at) ^ p[0]!;
  let right = view.getInt32(at + 4);
  for (let i = 1; i < 17; i += 2) {
    right ^= f(left) ^ p[i]!;
    left ^= f(right) ^ p[i + 1]!;
  }
  view.setInt32(at, right ^ p[17]!);
  view.setInt32(at + 4, left);
}

export function blowfish(key: Uint8Array): BlockCipher {
  const keyWords = toWords(Buffer.alloc(4 * P_WORDS, key));
  const state = INITIAL_STATE.map((word, i) => word ^ (keyWords[i] ?? 0));
  const keys = { p: state.subarray(0, P_WORDS), s: state.subarray(P_WORDS) };
  const block = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < STATE_WORDS; i += 2) {
    rounds(keys, block, 0);
    state.set([block.getInt32(0), block.getInt32(4)], i);
  }
  return withSubkeys(8, rounds, keys, { ...keys, p: keys.p.slice().reverse() });
}
