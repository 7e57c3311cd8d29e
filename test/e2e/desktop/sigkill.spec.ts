// KEYFOLD_CRASH_ROUNDS=200 runs longer; KEYFOLD_CRASH_SEED picks other moments.
import { mkdirSync, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, exportRequest, Keyfold, test } from '../support';

const ROUNDS = Number(process.env.KEYFOLD_CRASH_ROUNDS ?? 5);
const SEED = Number(process.env.KEYFOLD_CRASH_SEED ?? 1);
const PASSPHRASE = 'a long backup passphrase';
const NAMES = (prefix) => Array.from({ length: 12 }, (_, index) => `${prefix} ${index}`);

const names = async (app) => (await app.rows()).map(({ name }) => name);

let donor: Keyfold;
let files: string[];
let backup: string;

test.beforeAll(async () => {
  donor = await new Keyfold().start();
  const folder = join(donor.folder, 'files');
  mkdirSync(folder);
  backup = join(donor.folder, 'backup.age');
  for (const name of NAMES('Restored')) await donor.createIdentity(name);
  await donor.willSave(backup);
  await donor.call('backup:create', { passphrase: PASSPHRASE });
  const ids: string[] = [];
  for (const name of NAMES('Imported')) ids.push(await donor.createIdentity(name));
  await donor.willOpen(folder);
  await donor.call('export:run', exportRequest(ids, 'pem'));
  files = readdirSync(folder).map((name) => join(folder, name));
  await donor.quit();
});
test.afterAll(() => donor.dispose());

/** Each gives its steps, and a check of the library after `done` of them were reported as done. */
const OPERATIONS = {
  async import(app) {
    const ids: string[] = [];
    const steps = [0, 3, 6, 9].map((start) => async () => {
      const { items } = await app.importFiles(files.slice(start, start + 3));
      expect(items.map(({ state }) => state)).toEqual(['imported', 'imported', 'imported']);
      ids.push(...items.flatMap(({ entryIds }) => entryIds));
    });
    return {
      steps,
      check: async () => expect((await app.rows()).map(({ id }) => id)).toEqual(expect.arrayContaining(ids)),
    };
  },
  async restore(app) {
    const before = await names(app);
    await app.willOpen(backup);
    await app.call('backup:pick');
    return {
      steps: [() => app.call('backup:restore', { passphrase: PASSPHRASE })],
      check: async (done) =>
        expect(await names(app)).toEqual(
          expect.arrayContaining([...before, ...(done ? NAMES('Restored') : [])]),
        ),
    };
  },
  async edit(app) {
    const ids = (await app.rows()).map(({ id }) => id);
    const tags = NAMES('tag');
    return {
      steps: tags.map((tag) => () => app.call('entries:edit', { ids, edit: { addTags: [tag] } })),
      async check(done) {
        const rows = await app.rows();
        expect(rows).toHaveLength(ids.length);
        for (const row of rows) expect(row.tags).toEqual(expect.arrayContaining(tags.slice(0, done)));
      },
    };
  },
  async remove(app) {
    for (const name of NAMES('Doomed').slice(0, 4)) await app.createIdentity(name);
    const ids = (await app.rows()).map(({ id }) => id);
    return {
      steps: ids
        .slice(1)
        .flatMap((id) => [
          () => app.call('entries:edit', { ids: [id], edit: { trashed: true } }),
          () => app.call('entries:purge', { ids: [id] }),
        ]),
      async check(done) {
        const rows = await app.rows();
        const stage = (id) => {
          const row = rows.find((candidate) => candidate.id === id);
          return row ? Number(row.trashedAt !== null) : 2;
        };
        // The step under way may have reached the disk without being reported.
        const stages = (count) =>
          ids.map((_, index) => (index ? Math.max(0, Math.min(2, count - 2 * (index - 1))) : 0));
        expect([stages(done), stages(done + 1)]).toContainEqual(ids.map(stage));
      },
    };
  },
  async 'password change'(app) {
    const passwords = [null, 'the first password', 'the second password', null];
    return {
      steps: [1, 2, 3].map(
        (step) => () =>
          app.call('library:set-password', {
            current: passwords[step - 1] ?? undefined,
            password: passwords[step],
          }),
      ),
      async check(done) {
        const possible = passwords.slice(done, done + 2);
        if ((await app.call('library:status')).protection === 'keychain')
          return expect(possible).toContain(null);
        const opened: boolean[] = [];
        for (const secret of possible.filter(Boolean))
          opened.push((await app.invoke('library:unlock', { secret })).ok);
        expect(opened).toContain(true);
      },
    };
  },
};

/** How many file events into each operation the kill may come: far enough for some steps to be reported as done. */
const REACH = { import: 100, restore: 70, edit: 500, remove: 60, 'password change': 70 };

/** Most of an operation's time goes on key derivation, so the moment is counted in changes to the library's files. */
async function killDuring(app: Keyfold, steps, changes: number, delay: number) {
  let done = 0;
  let killed = false;
  let reached;
  const moment = new Promise((resolve) => (reached = resolve));
  const folders = readdirSync(app.home, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const watchers = ['.', ...folders.map(({ name }) => name)].map((name) =>
    watch(join(app.home, name), () => --changes <= 0 && reached()),
  );
  const work = (async () => {
    for (const step of steps) {
      await step();
      done++;
    }
  })().catch((error) => {
    if (!killed) throw error;
  });
  await Promise.race([moment, work]).finally(() => watchers.forEach((watcher) => watcher.close()));
  if (delay > 0) await sleep(delay);
  killed = true;
  await app.kill();
  await work;
  return done;
}

const moments = fc.sample(
  fc.noBias(fc.record({ percent: fc.integer({ min: 1, max: 100 }), delay: fc.nat(4) })),
  {
    seed: SEED,
    numRuns: ROUNDS,
  },
);
const operations = Object.entries(OPERATIONS);

for (let first = 0; first < ROUNDS; first += operations.length) {
  test(`SIGKILL loses nothing that was reported as done, from round ${first + 1}`, async ({ app }) => {
    await app.createIdentity('Kept');
    for (const [index, moment] of moments.slice(first, first + operations.length).entries()) {
      const [name, prepare] = operations[index];
      const { steps, check } = await prepare(app);
      const done = await killDuring(app, steps, (REACH[name] * moment.percent) / 100, moment.delay);
      test.info().annotations.push({ type: name, description: `${done} of ${steps.length} steps done` });
      await test.step(`after ${name}`, async () => {
        await app.start();
        await check(done);
        expect((await app.call('library:verify')).damaged).toEqual([]);
        // A write shows that no stale lock is in the way.
        await app.createIdentity(`After ${name}`);
      });
    }
  });
}
