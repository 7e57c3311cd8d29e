import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TARGETS, survivesMutation } from '../../fuzz/targets';

describe('a mutated file gives a result or a coded error', () => {
  it.each(Object.entries(TARGETS))('%s', async (_, seeds) => {
    expect(seeds.length).toBeGreaterThan(3);
    await fc.assert(survivesMutation(seeds), { seed: 7292, numRuns: 300 });
  });
});
