import type { Digest } from '../digests';
import { assemble } from './assemble';
import type { Machine } from './machine';
import { prebuiltKernel } from './prebuilt';
import { type Program, Table, strideOf } from './program';
import { instantiate } from './wasm';

/** Long chains are cut into several calls, because V8 switches to its optimized code only between calls. */
const ROUNDS_PER_CALL = 256;

export interface Kernel {
  lanes: number;
  /** Replaces the digest at the start of each padded block with the block's hash, `rounds` times over. */
  iterate(blocks: Uint8Array[], rounds: number): void;
}

/** Null if this runtime cannot run the machine's instructions. */
export function compileKernel(digest: Digest, program: Program, machine: Machine): Kernel | null {
  const { wordBytes, lanes } = machine;
  const instance = instantiate(
    prebuiltKernel(digest.name, machine) ?? assemble(program, machine, digest.size),
  );
  if (!instance) return null;
  const { memory, run } = instance;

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
