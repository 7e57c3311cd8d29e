// npm test: sets up, builds and runs every suite.
// npm run test:SUITE [-- ARG…]: runs one suite on the last build.
import { join } from 'node:path';
import { say, SetupError } from './runtime/programs.mjs';
import { runInSession } from './session/session.mjs';
import { build, ROOT, runScript, setUpForTests } from './setup/project.mjs';

const VITEST = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run'];
const PLAYWRIGHT = [join(ROOT, 'node_modules/@playwright/test/cli.js'), 'test'];

/** @type {Record<string, string[]>} */
const SUITES = {
  interop: [...VITEST, '--project=interop'],
  cli: [...VITEST, '--project=cli'],
  packaging: [...VITEST, '--project=packaging'],
  e2e: PLAYWRIGHT,
};

/** The vitest projects share one run, so that no core idles between them. */
const EVERYTHING = {
  'unit, samples, interop, cli, packaging': VITEST,
  e2e: [...PLAYWRIGHT, `--reporter=${join(ROOT, 'test/e2e/support/file-reporter.ts')}`],
};

async function runEverything() {
  setUpForTests();
  build();
  const summary = [];
  let status = 0;
  for (const [name, command] of Object.entries(EVERYTHING)) {
    const start = Date.now();
    const outcome = await runInSession(process.execPath, command);
    summary.push(`${outcome ? 'FAILED' : 'passed'}  ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
    status ||= outcome;
  }
  say(`\n${summary.join('\n')}`);
  return status;
}

await runScript(async () => {
  const [name, ...args] = process.argv.slice(2);
  if (name === undefined) return runEverything();
  if (SUITES[name]) return runInSession(process.execPath, [...SUITES[name], ...args]);
  throw new SetupError(
    `To run some of the tests: npm run test:SUITE -- ARG…, where SUITE is fast, samples, ${Object.keys(SUITES).join(', ')}`,
  );
});
