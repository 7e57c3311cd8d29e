// node scripts/in-session.mjs PROGRAM [ARG…]: runs anything on the private desktop that the tests use.
import { SetupError } from './runtime/programs.mjs';
import { runInSession } from './session/session.mjs';
import { runScript } from './setup/project.mjs';

await runScript(() => {
  const [program, ...args] = process.argv.slice(2);
  if (!program) throw new SetupError('Usage: node scripts/in-session.mjs PROGRAM [ARG…]');
  return runInSession(program, args);
});
