// RFC 1321 3.4.
import type { Machine } from './machine';
import { FIRST_VARIABLE, type Program, SCRATCH, Table, choose, tableWord } from './program';
import { type Code, get, set } from './wasm';

interface Round {
  mix: typeof choose;
  shifts: number[];
  /** Step i reads message word `first + i * stride`, modulo 16. */
  order: [first: number, stride: number];
}

const ALL_ONES = Table.constants + 64;

/** The RFC's y ^ (x | ~z). */
function fourthMix(machine: Machine, x: Code, y: Code, z: Code): Code {
  return machine.xor(y, z, tableWord(machine, ALL_ONES), machine.and(x, z));
}

const ROUNDS: Round[] = [
  { mix: choose, shifts: [7, 12, 17, 22], order: [0, 1] },
  { mix: (machine, x, y, z) => choose(machine, z, x, y), shifts: [5, 9, 14, 20], order: [1, 5] },
  { mix: ({ xor }, x, y, z) => xor(y, z, x), shifts: [4, 11, 16, 23], order: [5, 3] },
  { mix: fourthMix, shifts: [6, 10, 15, 21], order: [0, 7] },
];

function step(machine: Machine, index: number): Code {
  const { mix, shifts, order } = ROUNDS[index >> 4]!;
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => FIRST_VARIABLE + ((i - index) & 3)) as [
    number,
    number,
    number,
    number,
  ];
  const word = tableWord(machine, Table.schedule + ((order[0] + index * order[1]) % 16));
  const constant = tableWord(machine, Table.constants + index);
  return [
    set(SCRATCH, machine.add(get(a), word, constant, mix(machine, get(b), get(c), get(d)))),
    set(a, machine.add(get(b), machine.rotateRight(get(SCRATCH), 32 - shifts[index % 4]!))),
  ];
}

export function md5(): Program {
  const sines = Array.from({ length: 64 }, (_, i) => BigInt(Math.floor(2 ** 32 * Math.abs(Math.sin(i + 1)))));
  return {
    wordBytes: 4,
    littleEndian: true,
    initial: () => [0x67452301n, 0xefcdab89n, 0x98badcfen, 0x10325476n],
    constants: () => [...sines, 0xffffffffn],
    compress: (machine) => sines.map((_, index) => step(machine, index)),
  };
}
