// Kills the command at seeded random moments. KEYFOLD_CRASH_ROUNDS and KEYFOLD_CRASH_SEED make the run longer or another.

import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createBackup } from '../../../main/actions/backup/backup';
import { verifyLibrary } from '../../../main/actions/backup/verify';
import { editEntries, purgeEntries } from '../../../main/actions/entries/edit';
import { unlockLibrary } from '../../../main/actions/protection';
import { commandLine } from '../../support/command';
import { scratchFolder } from '../../support/paths';
import { testLibrary, writeIdentities } from '../../support/workspace';

const ROUNDS = Number(process.env.KEYFOLD_CRASH_ROUNDS ?? 10);
const SEED = Number(process.env.KEYFOLD_CRASH_SEED ?? 1);

/** Entry id → name, or null for one in the trash. */
const stateOf = (library) =>
  Object.fromEntries(library.rows().map((row) => [row.id, row.trashedAt ? null : row.name]));
const added = (identities, prefix) =>
  Object.fromEntries(identities.map(({ id }, n) => [id, `${prefix} ${n}`]));

/** Each gives the command, and the entries as they are if it completes; undefined is one that is gone. */
const OPERATIONS = {
  async import({ round }) {
    const folder = scratchFolder();
    return {
      args: ['import', folder],
      steps: 18,
      effect: added(await writeIdentities(folder, 4, `import ${round}`), `import ${round}`),
    };
  },
  edit: ({ round, victim }) => ({
    args: ['edit', victim, '--name', `edit ${round}`],
    steps: 9,
    effect: { [victim]: `edit ${round}` },
  }),
  remove: ({ round, victim }) =>
    round % 2
      ? { args: ['remove', victim], steps: 9, effect: { [victim]: null } }
      : { args: ['remove', victim, '--permanent'], steps: 8, effect: { [victim]: undefined } },
  password: ({ round }) => ({
    args: ['library-password', '--passout', `pass:password ${round}`],
    steps: 10,
    effect: {},
    password: `password ${round}`,
  }),
  async restore({ backup, library }) {
    const present = backup.identities.map(({ id }) => id).filter((id) => library.row(id));
    await purgeEntries(library.workspace, present, { skipTrash: true });
    return {
      args: ['restore', backup.file, '--passin', 'pass:phrase'],
      steps: 15,
      effect: added(backup.identities, 'restored'),
    };
  },
};

async function makeBackup() {
  const [other, folder] = [testLibrary(), scratchFolder()];
  const [identities, file] = [await writeIdentities(folder, 3, 'restored'), join(folder, 'backup.age')];
  await other.import(folder);
  await createBackup(other.workspace, 'phrase', async () => file);
  return { identities, file };
}

function touchTickets(home) {
  for (const name of readdirSync(join(home, 'locks')))
    utimesSync(join(home, 'locks', name), new Date(), new Date());
}

async function opensWith(home, password) {
  return unlockLibrary(testLibrary(home).workspace, password).then(
    () => true,
    () => false,
  );
}

it(
  `survives SIGKILL in ${ROUNDS} rounds of import, edit, remove, password change and restore`,
  { timeout: ROUNDS * 60_000 },
  async () => {
    const { home, must, start } = commandLine();
    const folder = scratchFolder();
    await writeIdentities(folder, ROUNDS + 1);
    let password = 'first';
    must('import', folder, '--unlock', `pass:${password}`);
    const recovery = must('recovery-key', '--unlock', `pass:${password}`).text.trim();
    const dice = fc.sample(fc.noBias(fc.tuple(fc.nat(999), fc.nat(999), fc.nat(2))), {
      seed: SEED,
      numRuns: ROUNDS,
    });
    const backup = await makeBackup();
    const durations = {};
    let killed = 0;

    for (const [round, [moment, pick, method]] of dice.entries()) {
      const name = Object.keys(OPERATIONS)[round % 5];
      const prepared = testLibrary(home);
      const current = prepared.rows().filter((row) => !row.trashedAt);
      const operation = await OPERATIONS[name]({
        round,
        backup,
        library: prepared,
        victim: current[pick % current.length].id,
      });
      const before = stateOf(prepared);
      await prepared.workspace.close();
      const label = `round ${round} (${name}), seed ${SEED}`;

      // Writing is a sliver of a command's time, so most rounds aim at one of its writes rather than at the clock.
      const byClock = method === 0 && durations[name] !== undefined;
      const began = performance.now();
      const fault = byClock ? undefined : { killAtStep: 1 + (moment % (operation.steps + 2)) };
      const { child, ended } = start([...operation.args, '--unlock', `pass:${recovery}`], fault);
      const timer = byClock && setTimeout(() => child.kill('SIGKILL'), (durations[name] * moment) / 800);
      const { status, text, stderr } = await ended;
      clearTimeout(timer);
      if (!byClock) durations[name] = performance.now() - began;
      expect(stderr, label).not.toContain('keyfold:');
      if (status !== 0) killed++;

      const library = testLibrary(home);
      const after = stateOf(library);
      const reportedDone = status === 0 || text !== '';
      for (const id of Object.keys({ ...before, ...after, ...operation.effect })) {
        const intended = id in operation.effect ? operation.effect[id] : before[id];
        expect(reportedDone ? [intended] : [intended, before[id]], label).toContain(after[id]);
      }
      if (operation.password && (await opensWith(home, operation.password))) password = operation.password;
      else if (operation.password)
        expect([reportedDone, await opensWith(home, password)], label).toEqual([false, true]);

      // Kept fresh, the ticket never falls silent: only seeing that its process is dead clears it.
      const keepFresh = setInterval(() => touchTickets(home), 500);
      await editEntries(library.workspace, [], {}).finally(() => clearInterval(keepFresh));
      await unlockLibrary(library.workspace, recovery);
      expect((await verifyLibrary(library.workspace)).damaged, label).toEqual([]);
      expect(
        [
          readdirSync(join(home, 'locks')),
          readdirSync(home, { recursive: true }).filter((file) => file.endsWith('-tmp')),
        ],
        label,
      ).toEqual([[], []]);
      await library.workspace.close();
    }
    expect(killed).toBeGreaterThan(ROUNDS / 2);
    process.stdout.write(`Killed the command in ${killed} of ${ROUNDS} rounds (seed ${SEED}).\n`);
  },
);
