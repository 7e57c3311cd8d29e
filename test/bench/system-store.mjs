import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, removeLibrary } from './command-line.mjs';
import { CACHE, PASSWORD, bundles } from './inputs.mjs';
import { expectCount, medianOf, printTable, race, seconds, timeProcess, times } from './measure.mjs';

const COUNT = 100;
const LOOP = 'for file in "$@"; do pk12util -d "sql:$KEYFOLD_NSS_DB" -i "$file" -W "$PASSWORD" || exit; done';

/** Times one program that fills an empty NSS database, and has certutil count the keys. */
function fill(who, program, args, env) {
  const database = mkdtempSync(join(CACHE, 'nss-'));
  const certutil = (...words) => timeProcess('certutil', ['-d', `sql:${database}`, ...words]).stdout;
  certutil('-N', '--empty-password');
  const { ms } = timeProcess(program, args, { env: { ...env, KEYFOLD_NSS_DB: database } });
  expectCount(certutil('-K').match(/^</gm).length, COUNT, who);
  rmSync(database, { recursive: true });
  return { ms };
}

export async function installing({ rounds }) {
  if (process.platform !== 'linux') return console.log('\nInstalling is measured only on Linux.');
  const set = await bundles(`aes-${COUNT}`, COUNT);
  const env = { ...process.env, PASSWORD, KEYFOLD_HOME: mkdtempSync(join(CACHE, 'library-')) };
  const keyfold = (...args) => timeProcess(process.execPath, [CLI, ...args], { env }).stdout;
  keyfold('import', set.folder, '--passin', `pass:${PASSWORD}`);
  const ids = keyfold('list', '--json')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).id);

  const runs = await race(rounds, {
    keyfold: () => fill('Keyfold', process.execPath, [CLI, 'system', 'install', ...ids], env),
    loop: () => fill('pk12util', 'sh', ['-c', LOOP, 'sh', ...set.files], env),
  });
  await removeLibrary(env.KEYFOLD_HOME);
  const [own, loop] = [medianOf(runs.keyfold), medianOf(runs.loop)];
  printTable(
    'Installing in an NSS database',
    ['Identities', 'Keyfold', 'A shell loop over pk12util', 'The loop’s time over Keyfold’s'],
    [[COUNT, seconds(own), seconds(loop), times(loop / own)]],
  );
}
