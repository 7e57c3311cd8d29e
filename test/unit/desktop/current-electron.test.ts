// The branches that the fallback runtime never takes, against stand-ins shaped by Electron 45's typings.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { SecretClipboard } from '../../../main/desktop/secrets/secret-clipboard';

const system = vi.hoisted(() => ({
  formats: {},
  refusesRawFormats: false,
  busy: false,
  /** As Chromium on Windows when OpenClipboard fails: nothing happens, and nothing says so. */
  shut: false,
  bridge: null,
  sent: [],
}));

vi.mock('electron', () => ({
  app: { isPackaged: true },
  ClipboardItem: class {
    constructor(readonly formats) {}
  },
  clipboard: {
    async readText() {
      const text = system.shut ? '' : (system.formats['text/plain'] ?? '');
      await nextTurn();
      await nextTurn();
      return text;
    },
    async writeText(text) {
      if (system.busy) throw new Error('The clipboard is busy');
      if (!system.shut) system.formats = { 'text/plain': text };
    },
    async write([item]) {
      await nextTurn();
      if (system.refusesRawFormats || system.busy) throw new Error('Unsupported type');
      if (!system.shut) system.formats = item.formats;
    },
    clear: () => system.shut || (system.formats = {}),
  },
  contextBridge: { exposeInMainWorld: (_, bridge) => (system.bridge = bridge) },
  ipcRenderer: { on() {}, invoke: async (...message) => system.sent.push(message) },
  webUtils: { getPathForFile: (file) => `/on/disk/${file.name}` },
}));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
  Object.assign(system, { formats: {}, refusesRawFormats: false, busy: false, shut: false });
});

it.each([
  ['darwin', 'org.nspasteboard.ConcealedType'],
  ['win32', 'ExcludeClipboardContentFromMonitorProcessing'],
  ['linux', 'x-kde-passwordManagerHint'],
])('conceals a secret on %s and clears it', async (platform, format) => {
  vi.stubGlobal('process', Object.create(process, { platform: { value: platform } }));
  const clipboard = new SecretClipboard();
  await clipboard.copy('hunter2');
  expect(system.formats).toEqual({
    'text/plain': 'hunter2',
    [`electron application/osclipboard;format="${format}"`]: expect.any(Blob),
  });
  await clipboard.clear();
  expect(system.formats).toEqual({});
});

it('still copies where the marker is refused', async () => {
  system.refusesRawFormats = true;
  const clipboard = new SecretClipboard();
  await clipboard.copy('hunter2');
  expect(system.formats).toEqual({ 'text/plain': 'hunter2' });
  await clipboard.clear();
});

it('clears a secret that is still being written when the library locks', async () => {
  const clipboard = new SecretClipboard();
  await Promise.all([clipboard.copy('hunter2'), clipboard.clear()]);
  expect(system.formats).toEqual({});
});

it('keeps a secret that is copied while the one before is being cleared', async () => {
  const clipboard = new SecretClipboard();
  await clipboard.copy('first');
  await Promise.all([clipboard.clear(), clipboard.copy('second')]);
  expect(system.formats['text/plain']).toBe('second');
  await clipboard.clear();
});

it('holds a quit back for a clear that is under way', async () => {
  const clipboard = new SecretClipboard();
  await clipboard.copy('hunter2');
  void clipboard.clear();
  await clipboard.clear();
  expect(system.formats).toEqual({});
});

it('still clears a secret after the next copy has failed', async () => {
  const clipboard = new SecretClipboard();
  await clipboard.copy('first');
  system.busy = true;
  await expect(clipboard.copy('second')).rejects.toThrow('busy');
  await clipboard.clear();
  expect(system.formats).toEqual({});
});

describe('while Windows keeps the clipboard shut', () => {
  async function afterCopying() {
    vi.stubGlobal('process', Object.create(process, { platform: { value: 'win32' } }));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const clipboard = new SecretClipboard();
    await clipboard.copy('hunter2');
    system.shut = true;
    return clipboard;
  }
  async function reopenAndWait() {
    system.shut = false;
    await vi.advanceTimersByTimeAsync(30_000);
    for (let turns = 0; turns < 20; turns++) await nextTurn();
  }

  it('a secret is cleared as soon as it opens again', async () => {
    await (await afterCopying()).clear();
    expect(system.formats['text/plain']).toBe('hunter2');
    await reopenAndWait();
    expect([system.formats, vi.getTimerCount()]).toEqual([{}, 0]);
  });

  it('a copy fails aloud, and the secret before it is still cleared', async () => {
    await expect((await afterCopying()).copy('second')).rejects.toThrow('Another program');
    await reopenAndWait();
    expect(system.formats).toEqual({});
  });

  it('what the user copies in the meantime stays', async () => {
    await (await afterCopying()).clear();
    system.formats = { 'image/png': 'a picture' };
    await reopenAndWait();
    expect(system.formats).toEqual({ 'image/png': 'a picture' });
    system.formats = { 'text/plain': 'a shopping list' };
    await reopenAndWait();
    expect([system.formats, vi.getTimerCount()]).toEqual([{ 'text/plain': 'a shopping list' }, 0]);
  });
});

it('takes the path of a dropped file from webUtils', async () => {
  await import('../../../preload');
  await system.bridge.importDropped([new File([], 'a.pfx')]);
  expect(system.sent).toEqual([['drop', 'import', { paths: ['/on/disk/a.pfx'] }]]);
});
