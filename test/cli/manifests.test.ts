import { execFile } from 'node:child_process';
import { beforeAll, describe, expect, it } from 'vitest';
import { RUNTIMES } from '../support/electron';
import { expectManifestResult } from '../support/expect-manifest';
import { SAMPLES } from '../support/manifests';
import { CLI } from '../support/paths';

/** One process for all the files that take the same passwords. */
function inspect({ program, env }, passwords, paths) {
  const args = [
    CLI,
    'inspect',
    '--json',
    ...passwords.flatMap((_, index) => ['--passin', `env:PASSWORD${index}`]),
    ...paths,
  ];
  const variables = Object.fromEntries(passwords.map((password, index) => [`PASSWORD${index}`, password]));
  return new Promise<any>((resolve) => {
    execFile(
      program,
      args,
      { env: { ...process.env, ...env, ...variables }, maxBuffer: 1 << 28 },
      (error, stdout) => {
        const lines = stdout.split('\n').filter(Boolean);
        resolve(lines.map((line) => ({ result: JSON.parse(line), status: error?.code ?? 0 })));
      },
    );
  });
}

for (const runtime of RUNTIMES) {
  for (const [name, entries] of Object.entries(SAMPLES)) {
    describe.skipIf(entries.length === 0)(`keyfold inspect on ${runtime.name}, the ${name} manifest`, () => {
      const outcomes = new Map();

      beforeAll(async () => {
        const groupOf = (entry) => JSON.stringify([entry.passwords, 'error' in entry.expect]);
        for (const group of new Set(entries.map(groupOf))) {
          const members = entries.filter((entry) => groupOf(entry) === group);
          const paths = members.map(({ path }) => path);
          for (const outcome of await inspect(runtime, members[0].passwords, paths))
            outcomes.set(outcome.result.file, outcome);
        }
      });

      for (const entry of entries) {
        it(entry.file, () => {
          const { result, status } = outcomes.get(entry.path);
          expectManifestResult(entry, result);
          expect(status).toBe(entry.expect.error ? 1 : 0);
        });
      }
    });
  }
}
