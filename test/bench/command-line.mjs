import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import keytar from 'keytar';
import { findElectron } from '../../scripts/runtime/electron.mjs';
import { ROOT } from '../../scripts/setup/project.mjs';
import { CACHE, PASSWORD, bundles } from './inputs.mjs';
import { expectCount, medianOf, millis, printTable, race, seconds, timeProcess, times } from './measure.mjs';

export const CLI = join(ROOT, 'out/main/cli.js');
const HERE = import.meta.dirname;
const PASSIN = ['--passin', `pass:${PASSWORD}`];

const electron = findElectron(ROOT);
const RUNTIMES = {
  Node: { program: process.execPath, env: {} },
  Electron: { program: electron.binary, env: { ELECTRON_RUN_AS_NODE: '1' } },
};

const onEachRuntime = (prefix, contender) =>
  Object.fromEntries(
    Object.entries(RUNTIMES).map(([name, runtime]) => [`${prefix}${name}`, () => contender(runtime)]),
  );

/** Names relative to the set's folder keep a thousand of them within a Windows command line. */
const namesIn = (set) => set.files.map((file) => basename(file));

function inspect({ program, env }, set) {
  const run = timeProcess(program, [CLI, 'inspect', '--json', ...PASSIN, ...namesIn(set)], {
    cwd: set.folder,
    env: { ...process.env, ...env },
  });
  const keys = run.stdout
    .trim()
    .split('\n')
    .flatMap((line) => JSON.parse(line).keys);
  expectCount(
    new Set(keys.filter((key) => key.chain.length === 1).map((key) => key.spkiSha256)).size,
    set.count,
    'Keyfold',
  );
  return { ms: run.ms };
}

/** On Windows and macOS the keychain is the developer's own, so the library's item goes with it. */
export async function removeLibrary(home) {
  const { body } = JSON.parse(readFileSync(join(home, 'library.json'), 'utf8'));
  await keytar.deletePassword('Keyfold library key', body.id);
  rmSync(home, { recursive: true });
}

const peakIn = (stderr) => ([...stderr.matchAll(/peak KiB (\d+)/g)].at(-1)[1] * 1024) / 1e6;

async function importInto({ program, env }, set, ...options) {
  const home = mkdtempSync(join(CACHE, 'library-'));
  const args = ['--require', join(HERE, 'peak-memory.cjs'), CLI, 'import', set.folder, ...PASSIN, ...options];
  const { ms, stdout, stderr } = timeProcess(program, args, {
    env: { ...process.env, ...env, KEYFOLD_HOME: home },
  });
  await removeLibrary(home);
  expectCount(Number(/^(\d+) imported/m.exec(stdout)[1]), set.count, 'Keyfold');
  return { ms, megabytes: peakIn(stderr) };
}

/** With no password, into a library that has every file already. */
async function importAgain({ program, env }, set) {
  const home = mkdtempSync(join(CACHE, 'library-'));
  const args = ['--require', join(HERE, 'peak-memory.cjs'), CLI, 'import', set.folder];
  const options = { env: { ...process.env, ...env, KEYFOLD_HOME: home } };
  timeProcess(program, [...args, ...PASSIN], options);
  const { ms, stdout, stderr } = timeProcess(program, args, options);
  await removeLibrary(home);
  expectCount(Number(/(\d+) already here\.$/m.exec(stdout)[1]), set.count, 'Keyfold');
  return { ms, megabytes: peakIn(stderr) };
}

function counting(who, program, args, set) {
  const run = timeProcess(program, [...args, PASSWORD, ...namesIn(set)], { cwd: set.folder });
  expectCount(Number(run.stdout), set.count, who);
  return run;
}

const java = (set) => counting('Java', 'java', ['-cp', CACHE, 'OpenAll'], set);
const nodeForge = (set) => counting('node-forge', process.execPath, [join(HERE, 'forge-peer.mjs')], set);

function openssl(set, flags) {
  const runs = set.files.map((file) =>
    timeProcess('openssl', ['pkcs12', '-in', file, '-nodes', '-passin', `pass:${PASSWORD}`, ...flags]),
  );
  expectCount(runs.filter((run) => run.stdout.includes('PRIVATE KEY')).length, set.count, 'OpenSSL');
  return { ms: runs.reduce((sum, run) => sum + run.ms, 0) };
}

export async function opening({ rounds, slowRounds }) {
  const work = [
    ['1,000 AES bundles', await bundles('aes-1000', 1000), []],
    ['1,000 legacy bundles', await bundles('legacy-1000', 1000, ['-legacy']), ['-legacy']],
    ['One bundle, 600,000 iterations', await bundles('slow-1', 1, ['-iter', '600000']), []],
  ];
  timeProcess('javac', ['-d', CACHE, join(HERE, 'OpenAll.java')]);
  const rows = [];
  for (const [title, set, flags] of work) {
    const quick = { ...onEachRuntime('', (runtime) => inspect(runtime, set)), Java: () => java(set) };
    const slow = { 'node-forge': () => nodeForge(set) };
    (set.count === 1 ? quick : slow).OpenSSL = () => openssl(set, flags);
    const runs = { ...(await race(rounds, quick)), ...(await race(slowRounds, slow)) };
    const own = medianOf(runs.Node);
    const peer = (name) =>
      runs[name].length > 0
        ? `${seconds(medianOf(runs[name]))} (${times(medianOf(runs[name]) / own)})`
        : 'not run';
    rows.push([
      title,
      seconds(own),
      seconds(medianOf(runs.Electron)),
      peer('Java'),
      peer('OpenSSL'),
      peer('node-forge'),
    ]);
  }
  const header = [
    'Work',
    'Keyfold',
    'on Electron’s Node',
    'Java, one JVM',
    'OpenSSL, a process a file',
    'node-forge',
  ];
  printTable('Opening every key (in brackets: the peer’s time over Keyfold’s)', header, rows);
}

export async function startUp({ rounds }) {
  const [aes, legacy] = [await bundles('aes-1', 1), await bundles('legacy-1', 1, ['-legacy'])];
  const runs = await race(rounds * 4, {
    ...onEachRuntime('aes ', (runtime) => inspect(runtime, aes)),
    ...onEachRuntime('legacy ', (runtime) => inspect(runtime, legacy)),
    ...onEachRuntime('bare ', ({ program, env }) =>
      timeProcess(program, ['-e', '0'], { env: { ...process.env, ...env } }),
    ),
  });
  const rows = Object.keys(RUNTIMES).map((name) => {
    const bare = medianOf(runs[`bare ${name}`]);
    const beyond = (kind) => `+${millis(medianOf(runs[`${kind} ${name}`]) - bare)}`;
    return [name, millis(bare), beyond('aes'), beyond('legacy')];
  });
  printTable('One ordinary file', ['Runtime', '`-e 0`', 'Inspecting an AES file', 'A legacy file'], rows);
}

export async function importing({ rounds }) {
  const [aes, legacy] = [await bundles('aes-1000', 1000), await bundles('legacy-1000', 1000, ['-legacy'])];
  const large = await bundles('aes-10000', 10_000);
  const rows = [];
  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    const runs = await race(rounds, {
      inspectAes: () => inspect(runtime, aes),
      aes: () => importInto(runtime, aes),
      password: () => importInto(runtime, aes, '--unlock', 'pass:library'),
      again: () => importAgain(runtime, aes),
      inspectLegacy: () => inspect(runtime, legacy),
      legacy: () => importInto(runtime, legacy),
    });
    Object.assign(runs, await race(Math.ceil(rounds / 2), { large: () => importInto(runtime, large) }));
    const row = (title, key, base, against) => [
      ...[name, title, seconds(medianOf(runs[key]))],
      `${times(medianOf(runs[key]) / medianOf(runs[base]))} ${against}`,
      `${Math.round(medianOf(runs[key], 'megabytes'))} MB`,
    ];
    rows.push(
      row('1,000 AES', 'aes', 'inspectAes', 'inspecting'),
      row('1,000 AES, library password', 'password', 'inspectAes', 'inspecting'),
      row('The same 1,000 again, no password', 'again', 'aes', 'importing them'),
      row('1,000 legacy', 'legacy', 'inspectLegacy', 'inspecting'),
      row('10,000 AES', 'large', 'aes', 'importing 1,000'),
    );
  }
  printTable(
    'Importing into a new library, flushed to disk',
    ['Runtime', 'Files', 'Time', 'Ratio', 'Peak memory'],
    rows,
  );
}
