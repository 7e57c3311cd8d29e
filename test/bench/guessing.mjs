// Many passwords on many files. KEYFOLD_BENCH_BASELINE may name another build's cli.js, to race against.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CLI, removeLibrary } from './command-line.mjs';
import { CACHE, bundles } from './inputs.mjs';
import { expectCount, medianOf, printTable, race, seconds, timeProcess } from './measure.mjs';

const COUNT = 200;
const passwordOf = (number) => `client ${number}`;
const withPasswords = (name, password) =>
  bundles(name, COUNT, (number) => ['-passout', `pass:${password(number)}`]);

/** The same files in another order, under names that say nothing. */
function renamed({ folder, files }) {
  const copy = `${folder}-renamed`;
  mkdirSync(copy, { recursive: true });
  for (const file of files) {
    const letters = createHash('sha256')
      .update(basename(file))
      .digest('base64')
      .replace(/[^a-z]/gi, '');
    copyFileSync(file, join(copy, `${letters}.p12`));
  }
  return { folder: copy };
}

/** Imports `set` with the passwords that last year's files left in a new library. */
async function tryRemembered(cli, lastYear, set, expected) {
  const home = mkdtempSync(join(CACHE, 'library-'));
  const env = { ...process.env, KEYFOLD_HOME: home };
  const list = join(CACHE, 'passwords.csv');
  writeFileSync(
    list,
    lastYear.files.map((file, number) => `${basename(file)},${passwordOf(number)}\n`).join(''),
  );
  timeProcess(process.execPath, [cli, 'import', lastYear.folder, '--passwords', list], { env });
  const began = performance.now();
  const { stdout } = spawnSync(process.execPath, [cli, 'import', set.folder, '--try-remembered'], {
    env,
    encoding: 'utf8',
  });
  const ms = performance.now() - began;
  await removeLibrary(home);
  expectCount(Number(/^(\d+) imported/m.exec(stdout)[1]), expected, 'Keyfold');
  return { ms };
}

export async function guessing({ rounds }) {
  const lastYear = await withPasswords('last-year-200', passwordOf);
  const thisYear = await withPasswords('this-year-200', passwordOf);
  const cases = [
    ['One fits each file, which is named as last year', thisYear, COUNT],
    ['One fits each file, whose name says nothing', renamed(thisYear), COUNT],
    ['None fits', await withPasswords('strangers-200', (number) => `stranger ${number}`), 0],
  ];
  const { KEYFOLD_BENCH_BASELINE: baseline } = process.env;
  const builds = Object.entries({ Keyfold: CLI, ...(baseline && { Baseline: baseline }) });
  const rows = [];
  for (const [title, set, expected] of cases) {
    const contenders = builds.map(([name, cli]) => [name, () => tryRemembered(cli, lastYear, set, expected)]);
    const runs = await race(Math.ceil(rounds / 2), Object.fromEntries(contenders));
    rows.push([title, ...builds.map(([name]) => seconds(medianOf(runs[name])))]);
  }
  printTable(
    `${COUNT} remembered passwords on ${COUNT} AES files`,
    ['Passwords', ...builds.map(([name]) => name)],
    rows,
  );
}
