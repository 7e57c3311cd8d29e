import type { Digest } from '../digests';
import type { Machine } from './machine';
import { FIRST_VARIABLE, type Program, Table, strideOf, tableWord } from './program';
import { type Code, ValueType, get, i32, instantiate, loop, set } from './wasm';

/** V8 swaps in its optimized code between calls, never during one. */
const ROUNDS_PER_CALL = 256;

export interface Kernel {
  lanes: number;
  /** Replaces the digest at the start of each padded block with the block's hash, `rounds` times over. */
  iterate(blocks: Uint8Array[], rounds: number): void;
}

function hashLoop(program: Program, machine: Machine, digestWords: number): Code {
  const initial = program.initial.map((_, i) => tableWord(machine, Table.initial + i));
  const results = initial.slice(0, digestWords).map((word, i) => machine.add(word, get(FIRST_VARIABLE + i)));
  return loop(0, -1, 0, [
    initial.map((word, i) => set(FIRST_VARIABLE + i, word)),
    program.compress(machine),
    results.map((word, i) => machine.store(i32(0), (Table.schedule + i) * strideOf(machine), word)),
  ]);
}

function writeTable(memory: Uint8Array, machine: Machine, start: number, words: bigint[]): void {
  const stride = strideOf(machine);
  const view = new DataView(memory.buffer, start * stride);
  words.forEach((word, index) => {
    if (machine.wordBytes === 8) return view.setBigUint64(index * stride, word, true);
    for (let at = 0; at < stride; at += 4)
      view.setUint32(index * stride + at, Number(word & 0xffffffffn), true);
  });
}

/** Null if this runtime cannot run the machine's instructions. */
export function compileKernel(digest: Digest, program: Program, machine: Machine): Kernel | null {
  const { wordBytes, lanes } = machine;
  const locals: [number, number][] = [
    [1, ValueType.i32],
    [1 + program.initial.length, machine.type],
  ];
  const instance = instantiate(locals, hashLoop(program, machine, digest.size / wordBytes));
  if (!instance) return null;
  const { memory, run } = instance;
  writeTable(memory, machine, Table.constants, program.constants);
  writeTable(memory, machine, Table.initial, program.initial);

  // In memory each word is little-endian, with its lanes side by side.
  const byteOrder = program.littleEndian ? 0 : wordBytes - 1;
  const places = new Uint16Array(digest.blockSize).map(
    (_, i) => (i - (i % wordBytes)) * lanes + ((i % wordBytes) ^ byteOrder),
  );
  return {
    lanes,
    iterate(blocks, rounds) {
      blocks.forEach((block, lane) => {
        for (let i = 0; i < block.length; i++) memory[places[i]! + lane * wordBytes] = block[i]!;
      });
      for (let left = rounds; left > 0; left -= ROUNDS_PER_CALL) run(Math.min(left, ROUNDS_PER_CALL));
      blocks.forEach((block, lane) => {
        for (let i = 0; i < digest.size; i++) block[i] = memory[places[i]! + lane * wordBytes]!;
      });
      // This memory lives as long as the process, and the schedule holds keys.
      memory.fill(0, 0, Table.constants * strideOf(machine));
    },
  };
}
