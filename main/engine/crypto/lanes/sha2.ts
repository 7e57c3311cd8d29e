// FIPS 180-4 6.2.2 and 6.4.2.
import type { Machine } from './machine';
import { type Program, SCRATCH, type Step, choose, majority, steps } from './program';
import { type Code, get, set } from './wasm';

type Amounts = [number, number, number];

/** Sections 4.1.2 and 4.1.3. The last amount of a small sigma is a shift. */
const NARROW = { steps: 64, sum0: [2, 13, 22], sum1: [6, 11, 25], sigma0: [7, 18, 3], sigma1: [17, 19, 10] };
const WIDE = { steps: 80, sum0: [28, 34, 39], sum1: [14, 18, 41], sigma0: [1, 8, 7], sigma1: [19, 61, 6] };

type Shape = typeof NARROW;

function step(machine: Machine, shape: Shape, { variables, word, constant }: Step): Code {
  const { add, xor, rotateRight } = machine;
  const [a, b, c, d, e, f, g, h] = variables.map(get);
  const sum = (x: Code, amounts: number[]): Code => xor(...amounts.map((bits) => rotateRight(x, bits)));
  return [
    set(SCRATCH, add(h!, add(word(0), constant), choose(machine, e!, f!, g!), sum(e!, shape.sum1))),
    set(variables[3]!, add(d!, get(SCRATCH))),
    set(variables[7]!, add(get(SCRATCH), majority(machine, a!, b!, c!), sum(a!, shape.sum0))),
  ];
}

function extendSchedule(
  { add, xor, rotateRight, shiftRight }: Machine,
  shape: Shape,
  { word, setWord }: Step,
): Code {
  const sigma = (input: Code, amounts: number[]): Code => {
    const [first, second, shift] = amounts as Amounts;
    const x = get(SCRATCH);
    return [set(SCRATCH, input), xor(rotateRight(x, first), rotateRight(x, second), shiftRight(x, shift))];
  };
  return setWord(16, add(word(0), word(9), sigma(word(1), shape.sigma0), sigma(word(14), shape.sigma1)));
}

/** Sections 4.2 and 5.3: the first 64 bits of the fractions of the primes' square or cube roots. */
function rootFractions(degree: 2 | 3, count: number): bigint[] {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) if (primes.every((prime) => n % prime)) primes.push(n);
  const n = BigInt(degree);
  return primes.map((prime) => {
    // One of Newton's steps doubles the 50 good bits of a floating-point root.
    const estimate = BigInt(prime ** (1 / degree) * 2 ** 96);
    const root = ((n - 1n) * estimate + (BigInt(prime) << (96n * n)) / estimate ** (n - 1n)) / n;
    return BigInt.asUintN(64, root >> 32n);
  });
}

export function sha2(bits: 224 | 256 | 384 | 512): Program {
  const shape = bits > 256 ? WIDE : NARROW;
  const high = (word: bigint): bigint => (shape === WIDE ? word : word >> 32n);
  const scheduleEnd = shape.steps - 16;
  return {
    wordBytes: shape === WIDE ? 8 : 4,
    // SHA-224 takes the low halves of SHA-384's.
    initial: () => (bits % 256 === 0 ? rootFractions(2, 8).map(high) : rootFractions(2, 16).slice(8)),
    constants: () => rootFractions(3, shape.steps).map(high),
    compress: (machine) => [
      steps(machine, 8, 0, scheduleEnd, (at) => [
        step(machine, shape, at),
        extendSchedule(machine, shape, at),
      ]),
      steps(machine, 8, scheduleEnd, shape.steps, (at) => step(machine, shape, at)),
    ],
  };
}
