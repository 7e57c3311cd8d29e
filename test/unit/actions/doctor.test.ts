import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { checkComputer } from '../../../main/actions/doctor/doctor';
import { KeyfoldError } from '../../../main/engine/errors';
import { scratchFolder } from '../../support/paths';
import { recordingStore } from '../../support/recording-store';
import { makeIdentity, storedFiles, testLibrary } from '../../support/workspace';

const statesOf = ({ checks }) => Object.fromEntries(checks.map(({ id, state }) => [id, state]));
const check = ({ workspace, keychain }, store, mayChangeStore = true) =>
  checkComputer(workspace, { mayChangeStore, keychain, store });

it('leaves everything as it was, and names no client, secret or path', async () => {
  const [library, store] = [testLibrary(), recordingStore()];
  await library.importText((await makeIdentity('Harbour Foods')).pem);
  await store.hold(await makeIdentity('Quay Bakery'));
  const state = () => [storedFiles(library.folder), [...library.keychain.items], [...store.installed.keys()]];
  const before = state();
  const report = await check(library, store);
  expect(statesOf(report)).toEqual({
    keychain: 'passed',
    'library-key': 'passed',
    folder: 'passed',
    workers: 'skipped',
    store: 'passed',
    'store-change': 'passed',
  });
  expect([state(), store.removals.length]).toEqual([before, 1]);
  for (const text of [
    'Harbour',
    'Quay',
    basename(dirname(library.folder)),
    ...library.keychain.items.values(),
  ])
    expect(JSON.stringify(report)).not.toContain(text);
});

it('makes no library, and changes the store only if it may', async () => {
  const [library, store] = [testLibrary(), recordingStore()];
  store.install = () => expect.unreachable();
  expect(statesOf(await check(library, store, false))).toMatchObject({
    'library-key': 'skipped',
    folder: 'passed',
    'store-change': 'skipped',
  });
  expect([existsSync(library.folder), readdirSync(dirname(library.folder))]).toEqual([false, []]);
});

it('reports each failure, and goes on', async () => {
  const file = join(scratchFolder(), 'Harbour Foods');
  writeFileSync(file, '');
  const [library, store] = [testLibrary(file), recordingStore()];
  library.keychain.denied = true;
  store.list = () => Promise.reject(new KeyfoldError('system-store', 'Access was denied.'));
  const report = await check(library, store);
  expect(statesOf(report)).toMatchObject({
    keychain: 'failed',
    folder: 'failed',
    store: 'failed',
    'store-change': 'failed',
  });
  expect(report.text).not.toContain('Harbour');
});

it('deletes its item from a keychain that stores it and then fails', async () => {
  const library = testLibrary();
  const { items, write } = library.keychain;
  library.keychain.write = async (id, secret) => {
    await write(id, secret);
    throw new KeyfoldError('keychain', 'It was not read back.');
  };
  expect([statesOf(await check(library, recordingStore())).keychain, items.size]).toEqual(['failed', 0]);
});

it('fails, and cleans up, where an installed key does not open', async () => {
  const store = Object.assign(recordingStore(), { lacksKey: async () => true });
  expect([statesOf(await check(testLibrary(), store))['store-change'], store.installed.size]).toEqual([
    'failed',
    0,
  ]);
});

it.each([
  ['install', /did not appear/],
  ['remove', /still in the test store.*“Keyfold check \w+”/],
])('sees through a store that only pretends to %s', async (method, detail) => {
  const { checks } = await check(
    testLibrary(),
    Object.assign(recordingStore(), { [method]: async () => {} }),
  );
  expect(checks.at(-1)).toMatchObject({ state: 'failed', detail: expect.stringMatching(detail) });
});
