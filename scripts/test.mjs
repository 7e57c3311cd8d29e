// npm test: sets up, builds and runs both suites.
// npm run test:unit, npm run test:e2e [-- ARG…]: runs one suite on the last build.
import { join } from 'node:path';
import { SetupError } from './runtime/programs.mjs';
import { runInSession } from './session/session.mjs';
import { build, ROOT, runScript, setUpForTests } from './setup/project.mjs';

/** @type {Record<string, [string, string]>} */
const SUITES = { unit: ['vitest/vitest.mjs', 'run'], e2e: ['@playwright/test/cli.js', 'test'] };

/**
 * @param {[string, string]} suite
 * @param {string[]} args
 */
const runSuite = ([script, command], args = []) =>
  runInSession(process.execPath, [join(ROOT, 'node_modules', script), command, ...args]);

await runScript(async () => {
  const [name = '', ...args] = process.argv.slice(2);
  if (SUITES[name]) return runSuite(SUITES[name], args);
  if (name)
    throw new SetupError('To run some of the tests: npm run test:unit -- ARG… or npm run test:e2e -- ARG…');
  setUpForTests();
  build();
  let status = 0;
  for (const suite of Object.values(SUITES)) status = (await runSuite(suite)) || status;
  return status;
});
