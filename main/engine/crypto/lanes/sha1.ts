// FIPS 180-4 6.1.2.
import type { Machine } from './machine';
import { type Program, SCRATCH, type Step, choose, majority, steps } from './program';
import { type Code, get, set } from './wasm';

type Mix = typeof choose;

const parity: Mix = ({ xor }, x, y, z) => xor(x, y, z);

function step(machine: Machine, mix: Mix, { variables, word, constant }: Step): Code {
  const { add, rotateRight } = machine;
  const [a, b, c, d, e] = variables as [number, number, number, number, number];
  return [
    set(
      e,
      add(get(e), add(word(0), constant), mix(machine, get(b), get(c), get(d)), rotateRight(get(a), 27)),
    ),
    set(b, rotateRight(get(b), 2)),
  ];
}

function extendSchedule({ xor, rotateRight }: Machine, { word, setWord }: Step): Code {
  return [set(SCRATCH, xor(word(0), word(2), word(8), word(13))), setWord(16, rotateRight(get(SCRATCH), 31))];
}

/** The last stage is cut where the schedule is complete. */
const STAGES: [from: number, to: number, mix: Mix][] = [
  [0, 20, choose],
  [20, 40, parity],
  [40, 60, majority],
  [60, 65, parity],
  [65, 80, parity],
];

export function sha1(): Program {
  return {
    wordBytes: 4,
    initial: () => [0x67452301n, 0xefcdab89n, 0x98badcfen, 0x10325476n, 0xc3d2e1f0n],
    constants: () =>
      [0x5a827999n, 0x6ed9eba1n, 0x8f1bbcdcn, 0xca62c1d6n].flatMap((word) => Array<bigint>(20).fill(word)),
    compress: (machine) =>
      STAGES.map(([from, to, mix]) =>
        steps(machine, 5, from, to, (at) => [
          step(machine, mix, at),
          from < 64 ? extendSchedule(machine, at) : [],
        ]),
      ),
  };
}
