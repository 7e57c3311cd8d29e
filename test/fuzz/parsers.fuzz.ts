import fc from 'fast-check';
import { it } from 'vitest';
import { CHAINS } from '../support/chains';
import { TARGETS, survivesMutation } from './targets';

const SECONDS_EACH = Number(process.env.FUZZ_SECONDS ?? 30);
const HANG_MS = 20_000;

// Their keys are new in each run, so they are kept out of the seeded test.
const constrainedChains = CHAINS.map(([, certificates]) => Buffer.concat(certificates.map(({ der }) => der)));

for (const [name, seeds] of Object.entries({ ...TARGETS, 'constrained chains': constrainedChains })) {
  it(name, { timeout: 0 }, async () => {
    const details = await fc.check(survivesMutation(seeds), {
      numRuns: Number.MAX_SAFE_INTEGER,
      interruptAfterTimeLimit: SECONDS_EACH * 1000,
      timeout: HANG_MS,
      ...(process.env.FUZZ_SEED && { seed: Number(process.env.FUZZ_SEED) }),
    });
    process.stdout.write(`${name}: ${details.numRuns} inputs, seed ${details.seed}\n`);
    if (details.counterexample) {
      throw new Error(`Fails on (base64) ${details.counterexample[0].toString('base64')}`, {
        cause: details.errorInstance,
      });
    }
  });
}
