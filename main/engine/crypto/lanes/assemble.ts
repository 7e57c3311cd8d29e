import type { Machine } from './machine';
import { FIRST_VARIABLE, type Program, Table, strideOf, tableWord } from './program';
import { type Code, ValueType, encodeModule, get, i32, loop, set } from './wasm';

function hashLoop(program: Program, machine: Machine, digestWords: number): Code {
  const initial = program.initial().map((_, i) => tableWord(machine, Table.initial + i));
  const results = initial.slice(0, digestWords).map((word, i) => machine.add(word, get(FIRST_VARIABLE + i)));
  return loop(0, -1, 0, [
    initial.map((word, i) => set(FIRST_VARIABLE + i, word)),
    program.compress(machine),
    results.map((word, i) => machine.store(i32(0), (Table.schedule + i) * strideOf(machine), word)),
  ]);
}

/** A table's place in memory, and its words with a copy for each lane. */
function table(machine: Machine, start: number, words: bigint[]): [offset: number, bytes: Uint8Array] {
  const stride = strideOf(machine);
  const view = new DataView(new ArrayBuffer(words.length * stride));
  words.forEach((word, index) => {
    if (machine.wordBytes === 8) return view.setBigUint64(index * stride, word, true);
    for (let at = 0; at < stride; at += 4)
      view.setUint32(index * stride + at, Number(word & 0xffffffffn), true);
  });
  return [start * stride, new Uint8Array(view.buffer)];
}

/** A WebAssembly module that hashes the blocks in its memory over and over. */
export function assemble(program: Program, machine: Machine, digestSize: number): Uint8Array<ArrayBuffer> {
  const initial = program.initial();
  return encodeModule(
    [
      [1, ValueType.i32],
      [1 + initial.length, machine.type],
    ],
    hashLoop(program, machine, digestSize / machine.wordBytes),
    [table(machine, Table.constants, program.constants()), table(machine, Table.initial, initial)],
  );
}
