// Arithmetic on words, as code. A hash is written once against this and compiled for one lane or for several.
import { type Code, ValueType, i32, leb } from './wasm';

type Operation = (...operands: Code[]) => Code;
type Shift = (word: Code, bits: number) => Code;

export interface Machine {
  lanes: number;
  wordBytes: number;
  type: number;
  add: Operation;
  and: Operation;
  xor: Operation;
  shiftRight: Shift;
  /** May evaluate `word` twice. */
  rotateRight: Shift;
  load(address: Code, offset: number): Code;
  store(address: Code, offset: number, word: Code): Code;
}

function chain(opcode: Code): Operation {
  return (...operands) => operands.map((operand, index) => (index ? [operand, opcode] : operand));
}

function memoryAccess(load: Code, store: Code): Pick<Machine, 'load' | 'store'> {
  const alignment = 2;
  return {
    load: (address, offset) => [address, load, alignment, leb(offset)],
    store: (address, offset, word) => [address, word, store, alignment, leb(offset)],
  };
}

/** The i64 opcodes are in the same order as the i32 ones. */
export function scalar(wordBytes: number): Machine {
  const wide = wordBytes === 8 ? 1 : 0;
  const arithmetic = (opcode: number): number => opcode + 0x12 * wide;
  const shift =
    (opcode: number): Shift =>
    (word, bits) => [word, 0x41 + wide, leb(bits), arithmetic(opcode)];
  return {
    lanes: 1,
    wordBytes,
    type: wide ? ValueType.i64 : ValueType.i32,
    add: chain(arithmetic(0x6a)),
    and: chain(arithmetic(0x71)),
    xor: chain(arithmetic(0x73)),
    shiftRight: shift(0x76),
    rotateRight: shift(0x78),
    ...memoryAccess(0x28 + wide, 0x36 + wide),
  };
}

const simd = (opcode: number): Code => [0xfd, opcode < 0x80 ? opcode : [opcode, 1]];
const shiftLeft: Shift = (word, bits) => [word, i32(bits), simd(0xab)];
const shiftRight: Shift = (word, bits) => [word, i32(bits), simd(0xad)];
const xor = chain(simd(0x51));

export const FOUR_LANES: Machine = {
  lanes: 4,
  wordBytes: 4,
  type: ValueType.v128,
  add: chain(simd(0xae)),
  and: chain(simd(0x4e)),
  xor,
  shiftRight,
  rotateRight: (word, bits) => xor(shiftRight(word, bits), shiftLeft(word, 32 - bits)),
  ...memoryAccess(simd(0x00), simd(0x0b)),
};
