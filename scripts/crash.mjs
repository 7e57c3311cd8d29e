// npm run crash [-- ROUNDS [SEED]]: the long form of the SIGKILL tests, for the command line and for the app.
import { join } from 'node:path';
import { runInForeground } from './runtime/programs.mjs';
import { build, ROOT, runScript, setUpForTests } from './setup/project.mjs';

await runScript(async () => {
  const [rounds = '200', seed = '1'] = process.argv.slice(2);
  const env = { ...process.env, KEYFOLD_CRASH_ROUNDS: rounds, KEYFOLD_CRASH_SEED: seed };
  setUpForTests();
  build();
  let status = 0;
  for (const filter of [
    ['unit', 'library/crash'],
    ['e2e', '--grep', 'SIGKILL'],
  ]) {
    status =
      (await runInForeground(process.execPath, [join(ROOT, 'scripts/test.mjs'), ...filter], { env })) ||
      status;
  }
  return status;
});
