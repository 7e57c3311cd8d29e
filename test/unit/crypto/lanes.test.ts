import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { toHex } from '../../../main/engine/bytes';
import { SHA1, digestByName } from '../../../main/engine/crypto/digests';
import { iterateHash } from '../../../main/engine/crypto/kdf/iterate';
import { compileKernel } from '../../../main/engine/crypto/lanes/kernel';
import { FOUR_LANES, scalar } from '../../../main/engine/crypto/lanes/machine';
import { md5 } from '../../../main/engine/crypto/lanes/md5';
import { prebuildKernels } from '../../../main/engine/crypto/lanes/prebuilt';
import { ChainQueue } from '../../../main/engine/crypto/lanes/queue';
import { sha1 } from '../../../main/engine/crypto/lanes/sha1';
import { sha2 } from '../../../main/engine/crypto/lanes/sha2';

vi.mock('../../../main/engine/crypto/lanes/kernel', { spy: true });

const NOTHING = new Uint8Array();

function plain(name, input, iterations, suffix = NOTHING) {
  let value = input;
  for (let round = 0; round < iterations; round++)
    value = createHash(name).update(value).update(suffix).digest();
  return toHex(value);
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe.each([
  ['md5', md5()],
  ['sha1', sha1()],
  ...[224, 256, 384, 512].map((bits) => [`sha${bits}`, sha2(bits)]),
])('%s', (name, program) => {
  const digest = digestByName(name);

  it('gives each of many simultaneous chains the result of the plain loop', () => {
    const chain = fc.record({
      input: fc.uint8Array({ maxLength: 200, size: 'max' }),
      iterations: fc.integer({ min: 1, max: 600 }),
      suffix: fc.oneof(fc.constant(NOTHING), fc.uint8Array({ maxLength: 70, size: 'max' })),
    });
    return fc.assert(
      fc.asyncProperty(fc.array(chain, { minLength: 1, maxLength: 11 }), async (chains) => {
        const results = await Promise.all(
          chains.map((c) => iterateHash(digest, c.input, c.iterations, c.suffix)),
        );
        expect(results.map(toHex)).toEqual(chains.map((c) => plain(name, c.input, c.iterations, c.suffix)));
      }),
      { seed: 3, numRuns: 25 },
    );
  });

  it('is right for every length of suffix, up to and past the end of the block', async () => {
    const suffixes = Array.from({ length: digest.blockSize }, (_, length) => Buffer.alloc(length, 0xa5));
    const results = await Promise.all(suffixes.map((suffix) => iterateHash(digest, NOTHING, 3, suffix)));
    expect(results.map(toHex)).toEqual(suffixes.map((suffix) => plain(name, NOTHING, 3, suffix)));
  });

  it('is right for a lone chain that outlasts a turn', async () => {
    expect(toHex(await iterateHash(digest, NOTHING, 66_000))).toBe(plain(name, NOTHING, 66_000));
  });

  // A kernel that failed to compile would otherwise go unnoticed behind the fallback.
  it('compiles for each machine', () => {
    expect(compileKernel(digest, program, scalar(program.wordBytes))?.lanes).toBe(1);
    if (program.wordBytes === 4) expect(compileKernel(digest, program, FOUR_LANES)?.lanes).toBe(4);
  });
});

it.each([
  ['sha1', sha1()],
  ['sha256', sha2(256)],
])('runs the prebuilt %s kernel as the plain loop, without assembling one', async (name, program) => {
  vi.stubGlobal('PREBUILT_KERNELS', prebuildKernels());
  const assembling = vi.spyOn(program, 'compress');
  const digest = digestByName(name);
  const queue = ChainQueue.create(digest, program);
  const start = fc.uint8Array({ minLength: digest.size, maxLength: digest.size });
  const agrees = async (starts, rounds) => {
    const results = await Promise.all(starts.map((value) => queue.iterate(value, NOTHING, rounds)));
    expect(results.map(toHex)).toEqual(starts.map((value) => plain(name, value, rounds)));
  };
  const rounds = fc.integer({ min: 1, max: 300 });
  await fc.assert(fc.asyncProperty(fc.array(start, { minLength: 1 }), rounds, agrees), {
    seed: 3,
    numRuns: 20,
  });
  expect(assembling).not.toHaveBeenCalled();
});

it('fills the lanes with chains that are asked for together', async () => {
  const queue = ChainQueue.create(SHA1, sha1());
  const iterate = vi.spyOn(vi.mocked(compileKernel).mock.results.at(-1).value, 'iterate');
  await Promise.all(Array.from({ length: 10 }, () => queue.iterate(Buffer.alloc(20), NOTHING, 100)));
  expect(iterate.mock.calls.map(([blocks]) => blocks.length)).toEqual([4, 4, 2]);
});

it('works on a processor without SIMD', async () => {
  vi.mocked(compileKernel).mockReturnValueOnce(null);
  const queue = ChainQueue.create(SHA1, sha1());
  const starts = [1, 2, 3].map((fill) => Buffer.alloc(20, fill));
  const results = await Promise.all(starts.map((start) => queue.iterate(start, NOTHING, 50)));
  expect(results.map(toHex)).toEqual(starts.map((start) => plain('sha1', start, 50)));
});

it('works without WebAssembly', async () => {
  vi.stubGlobal('WebAssembly', undefined);
  expect(toHex(await iterateHash({ ...SHA1 }, NOTHING, 50))).toBe(plain('sha1', NOTHING, 50));
});
