import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { historyOf } from '../../../main/actions/history';
import { Intents } from '../../../main/actions/system/intents';
import { endOverdueUses } from '../../../main/actions/system/leaving';
import { installEntries, uninstallEntries } from '../../../main/actions/system/system';
import { Uses } from '../../../main/actions/system/use';
import { secondsIn } from '../../../main/cli/commands/use';
import { KeyfoldError } from '../../../main/engine/errors';
import { scratchFolder } from '../../support/paths';
import { recordingStore } from '../../support/recording-store';
import { testLibrary, libraryOf } from '../../support/workspace';

const FOR_GOOD = { nonExportable: false, sourcePasswords: [] };

beforeEach(() => {
  const home = scratchFolder();
  for (const name of ['HOME', 'XDG_CONFIG_HOME', 'APPDATA']) vi.stubEnv(name, home);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

async function office() {
  const [library, store, intents] = [await libraryOf(3), recordingStore(), new Intents()];
  const uses = new Uses(library.workspace, store, intents);
  onTestFinished(() => uses.close());
  return {
    ...library,
    store,
    intents,
    uses,
    use: (index, order = {}) =>
      uses.start({ id: library.ids[index], seconds: 3600, keepOthers: false, sourcePasswords: [], ...order }),
    inStore: () => [...store.installed.values()].map(({ name }) => name),
    events: () =>
      historyOf(library.workspace, null)
        .activities.filter(({ action }) => action !== 'import')
        .map(({ action, name, ending }) => [action, name, ending].filter(Boolean).join(' ')),
    /** As if another process had written the only intent. */
    handTo(fields) {
      const path = intents.pathOf(intents.all()[0].sha1);
      writeFileSync(
        path,
        JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), owner: 'other', ...fields }),
      );
      return path;
    },
  };
}

describe('using an identity for a while', () => {
  it('writes the intent first, and asks for a non-exportable key where there is such a thing', async () => {
    const { store, intents, use } = await office();
    const { install } = store;
    const seen = [];
    store.canProtectKey = true;
    store.install = (identity, options) => {
      seen.push(
        options,
        intents.all().map(({ name }) => name),
      );
      return install(identity);
    };
    await use(0);
    expect(seen).toEqual([{ nonExportable: true }, ['client 0']]);
  });

  it('ends the first client’s use, unless both are kept', async () => {
    const { use, inStore, events } = await office();
    await use(0);
    await use(1, { keepOthers: true });
    expect(inStore()).toEqual(['client 0', 'client 1']);
    await use(1);
    await use(2);
    expect(inStore()).toEqual(['client 2']);
    expect(events().filter((event) => event.startsWith('uninstall'))).toEqual([
      'uninstall client 0 switched',
      'uninstall client 1 switched',
    ]);
  });

  it('keeps the first client if the second cannot be opened', async () => {
    const { use, inStore, importText } = await office();
    await use(0);
    const { entryIds } = await importText((await libraryOf(4)).identities[3].certificate);
    await expect(use(0, { id: entryIds[0] })).rejects.toMatchObject({ code: 'invalid' });
    expect(inStore()).toEqual(['client 0']);
  });

  it('ends on time, later after Extend, and then runs no timer', async () => {
    const { uses, use, inStore, events } = await office();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    uses.follow(() => undefined);
    await use(0, { seconds: 20 });
    await uses.extend(uses.list()[0].sha1, 20);
    await vi.advanceTimersByTimeAsync(39_000);
    expect(inStore()).toEqual(['client 0']);
    await vi.advanceTimersByTimeAsync(1_000);
    await vi.waitFor(() => expect(uses.seen).toEqual([]), { timeout: 30_000 });
    expect([inStore(), events().at(-1)]).toEqual([[], 'uninstall client 0 time-up']);
    await vi.advanceTimersByTimeAsync(10_000);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('reports the end of a use that a crash had left before anyone followed', async () => {
    const { uses, use, handTo, inStore } = await office();
    await use(0);
    handTo({ pid: 0 });
    let shown = uses.list();
    uses.follow(() => (shown = uses.list()));
    await vi.waitFor(() => expect([inStore(), shown]).toEqual([[], []]), { timeout: 10_000 });
  });

  it('never removes what was installed for good, before the use or during it', async () => {
    const { workspace, store, ids, uses, use, inStore } = await office();
    await installEntries(workspace, [ids[0]], FOR_GOOD, store);
    expect(await use(0)).toBeNull();
    await use(1);
    await installEntries(workspace, [ids[1]], FOR_GOOD, store);
    await use(2);
    await uses.end('quit', () => true);
    expect(inStore()).toEqual(['client 0', 'client 1']);
  });

  it('is over once the user removes the identity', async () => {
    const { workspace, store, ids, uses, use } = await office();
    await use(0);
    await uninstallEntries(workspace, [ids[0]], {}, store);
    expect(uses.list()).toEqual([]);
  });

  it('ends a use that is still beginning', async () => {
    const { store, uses, use, inStore } = await office();
    const { list } = store;
    let ending;
    store.list = () => {
      ending ??= uses.end('locked', () => true);
      return list();
    };
    await use(0);
    await ending;
    expect(inStore()).toEqual([]);
  });

  it('leaves nothing behind when the installation fails half-way', async () => {
    const { store, intents, use, inStore } = await office();
    const { install } = store;
    store.install = (identity) =>
      install(identity).then(() => Promise.reject(new KeyfoldError('system-store', 'No.')));
    await expect(use(0)).rejects.toThrow('No.');
    expect([inStore(), intents.all()]).toEqual([[], []]);
  });

  it('shows a removal that fails, and tries it again', async () => {
    const { store, uses, use, inStore, events } = await office();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    uses.follow(() => undefined);
    await use(0);
    const { remove } = store;
    store.remove = async () => undefined;
    expect(await uses.end('locked', () => true)).toBe(false);
    expect([uses.list()[0].failure, events()]).toEqual([
      expect.stringContaining('still in'),
      ['use client 0'],
    ]);
    store.remove = remove;
    await vi.advanceTimersByTimeAsync(36_000);
    await vi.waitFor(() => expect(uses.seen).toEqual([]), { timeout: 30_000 });
    expect([inStore(), events().at(-1)]).toEqual([[], 'uninstall client 0 locked']);
  });
});

describe('the next start', () => {
  it('leaves alone the use of a process that is alive', async () => {
    const { workspace, store, use, handTo, inStore } = await office();
    await use(0);
    handTo({ pid: process.ppid });
    await endOverdueUses(workspace, store);
    expect(inStore()).toEqual(['client 0']);
  });

  it.each([
    ['whose process is dead', (handTo) => handTo({ pid: 2 ** 31 - 2 })],
    ['whose process id was given out again', (handTo) => utimesSync(handTo({ pid: process.ppid }), 0, 0)],
    ['whose time is up', (handTo) => handTo({ pid: process.ppid, until: 1 })],
    ['whose file is damaged', (handTo) => writeFileSync(handTo({}), '{"ent')],
  ])('ends one %s', async (_, spoil) => {
    const { workspace, store, intents, use, handTo, inStore } = await office();
    await use(0);
    spoil(handTo);
    expect(await endOverdueUses(workspace, store)).toEqual([]);
    expect([inStore(), intents.all()]).toEqual([[], []]);
  });

  it('tells the library that began it, whichever one is open', async () => {
    const { store, use, handTo, events } = await office();
    await use(0);
    handTo({});
    await endOverdueUses(testLibrary().workspace, store);
    expect(events()).toEqual(['use client 0', 'uninstall client 0 abandoned']);
  });

  it('waits for an identity that a dead process’s tool is still putting in', async () => {
    const { workspace, store, use, handTo, inStore } = await office();
    await use(0);
    handTo({ arrived: false });
    const [late] = store.installed.values();
    store.installed.clear();
    await endOverdueUses(workspace, store);
    await store.install(late);
    await endOverdueUses(workspace, store);
    expect(inStore()).toEqual([]);
  });
});

it('reads durations', () => {
  expect(['90s', '30m', '2h', '1h30m', '1.5H', '1d'].map(secondsIn)).toEqual([
    90, 1800, 7200, 5400, 5400, 86_400,
  ]);
  for (const bad of ['', '30', '0s', '-5m', '5x', 'm', '1h 5', '31d'])
    expect(() => secondsIn(bad)).toThrow('--for');
});
