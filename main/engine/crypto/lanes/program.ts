import type { Machine } from './machine';
import { type Code, get, i32, loop, set } from './wasm';

/** Where each table starts in memory, in words. The message block is the start of the schedule. */
export const Table = { schedule: 0, constants: 96, initial: 192 } as const;

/** Locals after the argument: a cursor into the tables, a scratch word, then the working variables. */
const CURSOR = 1;
export const SCRATCH = 2;
export const FIRST_VARIABLE = 3;

/** One step of a compression function. */
export interface Step {
  /** The local that holds each working variable (a, b, c…) in this step. They are renamed rather than moved. */
  variables: number[];
  /** The word of the schedule so many places after this step's. */
  word(ahead: number): Code;
  setWord(ahead: number, value: Code): Code;
  constant: Code;
}

/** A Merkle–Damgård hash, as a generator of code. */
export interface Program {
  wordBytes: number;
  littleEndian?: boolean;
  initial(): bigint[];
  constants(): bigint[];
  compress(machine: Machine): Code;
}

export function strideOf(machine: Machine): number {
  return machine.lanes * machine.wordBytes;
}

export function tableWord(machine: Machine, index: number): Code {
  return machine.load(i32(0), index * strideOf(machine));
}

/**
 * Steps `from` to `to`, as a loop with one step for each working variable in its body. Unrolling further gains
 * little and costs milliseconds of compiling at each start.
 */
export function steps(
  machine: Machine,
  count: number,
  from: number,
  to: number,
  emit: (step: Step) => Code,
): Code {
  const stride = strideOf(machine);
  const body = Array.from({ length: count }, (_, turn) =>
    emit({
      variables: Array.from({ length: count }, (_, i) => FIRST_VARIABLE + ((i - turn + count) % count)),
      word: (ahead) => machine.load(get(CURSOR), (Table.schedule + turn + ahead) * stride),
      setWord: (ahead, value) => machine.store(get(CURSOR), (Table.schedule + turn + ahead) * stride, value),
      constant: machine.load(get(CURSOR), (Table.constants + turn) * stride),
    }),
  );
  return [set(CURSOR, i32(from * stride)), loop(CURSOR, count * stride, to * stride, body)];
}

/** FIPS 180-4's Ch. */
export function choose({ xor, and }: Machine, x: Code, y: Code, z: Code): Code {
  return xor(and(xor(y, z), x), z);
}

/** FIPS 180-4's Maj, in a form where one step's `x ^ y` is the next step's `y ^ z`. */
export function majority({ xor, and }: Machine, x: Code, y: Code, z: Code): Code {
  return xor(and(xor(x, y), xor(y, z)), y);
}
