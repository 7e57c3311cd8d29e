// RFC 2144.
import { rotateLeft } from '../words';
import { type BlockCipher, withSubkeys } from './block';
import { S1, S2, S3, S4, S5, S6, S7, S8 } from './cast5-sboxes';

interface Round {
  type: number;
  mask: number;
  rotation: number;
}

// Section 2.4, in its own notation. Each line names the bytes that go into S5, S6, S7, S8 and a fifth box.
// A line that rewrites a word starts with the first bytes of its target and its source.
const X_TO_Z = [
  'z0 x0 xD xF xC xE x8',
  'z4 x8 z0 z2 z1 z3 xA',
  'z8 xC z7 z6 z5 z4 x9',
  'zC x4 zA z9 zB z8 xB',
];
const Z_TO_X = [
  'x0 z8 z5 z7 z4 z6 z0',
  'x4 z0 x0 x2 x1 x3 z2',
  'x8 z4 x7 x6 x5 x4 z1',
  'xC zC xA x9 xB x8 z3',
];
const SUBKEYS = [
  ['z8 z9 z7 z6 z2', 'zA zB z5 z4 z6', 'zC zD z3 z2 z9', 'zE zF z1 z0 zC'],
  ['x3 x2 xC xD x8', 'x1 x0 xE xF xD', 'x7 x6 x8 x9 x3', 'x5 x4 xA xB x7'],
  ['z3 z2 zC zD z9', 'z1 z0 zE zF zC', 'z7 z6 z8 z9 z2', 'z5 z4 zA zB z6'],
  ['x8 x9 x7 x6 x3', 'xA xB x5 x4 x7', 'xC xD x3 x2 x8', 'xE xF x1 x0 xD'],
];

function expandKey(key: Uint8Array): Round[] {
  const state = Buffer.alloc(32);
  state.set(key);
  const offsets = (line: string): number[] =>
    line.split(' ').map((name) => (name[0] === 'z' ? 16 : 0) + parseInt(name[1]!, 16));
  const mix = (bytes: number[], fifth: Int32Array): number =>
    [S5, S6, S7, S8, fifth].reduce((word, box, i) => word ^ box[state[bytes[i]!]!]!, 0);

  const words = [...SUBKEYS, ...SUBKEYS].flatMap((lines, group) => {
    (group % 2 ? Z_TO_X : X_TO_Z).forEach((line, i) => {
      const [target, source, ...bytes] = offsets(line);
      state.writeInt32BE(state.readInt32BE(source) ^ mix(bytes, [S7, S8, S5, S6][i]!), target);
    });
    return lines.map((line, i) => mix(offsets(line), [S5, S6, S7, S8][i]!));
  });
  // Section 2.5: keys of up to 80 bits get 12 rounds.
  return words
    .slice(0, key.length > 10 ? 16 : 12)
    .map((mask, i) => ({ type: i % 3, mask, rotation: words[16 + i]! & 31 }));
}

/** Section 2.2: the three types of round take these in turn, each starting one further on. */
const OPERATIONS = [
  (a: number, b: number) => a + b,
  (a: number, b: number) => a ^ b,
  (a: number, b: number) => a - b,
];

function f({ type, mask, rotation }: Round, data: number): number {
  const [first, second, third] = [
    OPERATIONS[type]!,
    OPERATIONS[(type + 1) % 3]!,
    OPERATIONS[(type + 2) % 3]!,
  ];
  const i = rotateLeft(first(mask, data), rotation);
  return first(third(second(S1[i >>> 24]!, S2[(i >>> 16) & 0xff]!), S3[(i >>> 8) & 0xff]!), S4[i & 0xff]!);
}

function rounds(keys: Round[], view: DataView, at: number): void {
  let [left, right] = [view.getInt32(at), view.getInt32(at + 4)];
  for (const round of keys) [left, right] = [right, left ^ f(round, right)];
  view.setInt32(at, right);
  view.setInt32(at + 4, left);
}

export function cast5(key: Uint8Array): BlockCipher {
  const keys = expandKey(key);
  return withSubkeys(8, rounds, keys, [...keys].reverse());
}
