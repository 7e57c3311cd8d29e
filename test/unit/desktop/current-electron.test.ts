// The branches that the fallback runtime never takes, against stand-ins shaped by Electron 45's typings.
import { afterEach, expect, it, vi } from 'vitest';
import { SecretClipboard } from '../../../main/desktop/secrets/secret-clipboard';

const system = vi.hoisted(() => ({ formats: {}, refusesRawFormats: false, bridge: null, sent: [] }));

vi.mock('electron', () => ({
  app: { isPackaged: true },
  ClipboardItem: class {
    constructor(readonly formats) {}
  },
  clipboard: {
    readText: async () => system.formats['text/plain'] ?? '',
    writeText: async (text) => void (system.formats = { 'text/plain': text }),
    async write([item]) {
      if (system.refusesRawFormats) throw new Error('Unsupported type');
      system.formats = item.formats;
    },
    clear: () => (system.formats = {}),
  },
  contextBridge: { exposeInMainWorld: (_, bridge) => (system.bridge = bridge) },
  ipcRenderer: { invoke: async (...message) => system.sent.push(message) },
  webUtils: { getPathForFile: (file) => `/on/disk/${file.name}` },
}));

afterEach(() => vi.unstubAllGlobals());

it.each([
  ['darwin', 'org.nspasteboard.ConcealedType'],
  ['win32', 'ExcludeClipboardContentFromMonitorProcessing'],
  ['linux', 'x-kde-passwordManagerHint'],
])('conceals a secret on %s and clears it', async (platform, format) => {
  vi.stubGlobal('process', Object.create(process, { platform: { value: platform } }));
  system.refusesRawFormats = false;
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

it('takes the path of a dropped file from webUtils', async () => {
  await import('../../../preload');
  await system.bridge.importDropped([new File([], 'a.pfx')]);
  expect(system.sent).toEqual([['drop', 'import', { paths: ['/on/disk/a.pfx'] }]]);
});
