// Hash chains that are asked for in the same turn of the event loop run side by side in SIMD lanes.
import { setImmediate } from 'node:timers';
import type { Digest } from '../digests';
import { type Kernel, compileKernel } from './kernel';
import { FOUR_LANES, scalar } from './machine';
import type { Program } from './program';

/** A long chain gives way this often, so that other files and the thread pool's answers are not held up. */
const ROUNDS_PER_TURN = 1 << 16;

/**
 * A chain on its own runs twice as fast without SIMD, but only once V8 has optimized that code. It pays to compile it
 * after this many rounds, which is more than an ordinary file has.
 */
const LONE_ROUNDS_BEFORE_SCALAR = 1 << 14;

interface Chain {
  block: Uint8Array;
  remaining: number;
  finish(): void;
}

export class ChainQueue {
  private waiting: Chain[] = [];
  private loneRounds = 0;
  private scalarKernel: Kernel | undefined;

  private constructor(
    private readonly digest: Digest,
    private readonly program: Program,
    private readonly widest: Kernel,
  ) {}

  /** Null on a runtime without WebAssembly. */
  static create(digest: Digest, program: Program): ChainQueue | null {
    const fitsLanes = program.wordBytes === FOUR_LANES.wordBytes;
    const widest =
      (fitsLanes && compileKernel(digest, program, FOUR_LANES)) ||
      compileKernel(digest, program, scalar(program.wordBytes));
    return widest && new ChainQueue(digest, program, widest);
  }

  /** `value = H(value ‖ suffix)`, `rounds` times. Null if that message and its padding do not fit in one block. */
  iterate(value: Uint8Array, suffix: Uint8Array, rounds: number): Promise<Uint8Array> | null {
    const { size, blockSize } = this.digest;
    const length = size + suffix.length;
    if (length + 1 + 2 * this.program.wordBytes > blockSize) return null;
    const block = Buffer.concat([value, suffix], blockSize);
    block[length] = 0x80;
    if (this.program.littleEndian) block.writeUInt16LE(8 * length, blockSize - 8);
    else block.writeUInt16BE(8 * length, blockSize - 2);

    return new Promise((resolve) =>
      this.enqueue({ block, remaining: rounds, finish: () => resolve(block.subarray(0, size)) }),
    );
  }

  private enqueue(chain: Chain): void {
    if (this.waiting.push(chain) === 1) setImmediate(() => this.runTurn());
  }

  private kernelFor(chains: Chain[]): Kernel {
    if (chains.length > 1 || this.widest.lanes === 1) return this.widest;
    this.loneRounds += chains[0]!.remaining;
    if (this.loneRounds < LONE_ROUNDS_BEFORE_SCALAR) return this.widest;
    return (this.scalarKernel ??=
      compileKernel(this.digest, this.program, scalar(this.program.wordBytes)) ?? this.widest);
  }

  private runTurn(): void {
    const chains = this.waiting.sort((a, b) => a.remaining - b.remaining);
    this.waiting = [];
    const kernel = this.kernelFor(chains);
    do this.runGroup(kernel, chains.splice(0, kernel.lanes));
    while (chains.length >= kernel.lanes);
    // Too few are left to fill the lanes. Wait one tick, since the chains that just finished often start new ones.
    for (const chain of chains) this.enqueue(chain);
  }

  private runGroup(kernel: Kernel, group: Chain[]): void {
    const rounds = Math.min(group[0]!.remaining, ROUNDS_PER_TURN);
    kernel.iterate(
      group.map((chain) => chain.block),
      rounds,
    );
    for (const chain of group) {
      chain.remaining -= rounds;
      if (chain.remaining === 0) chain.finish();
      else this.enqueue(chain);
    }
  }
}
