// Against a stand-in shaped by Electron 45's typings: the fallback runtime has none of this.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ExpiryNotifier } from '../../../main/desktop/expiry/notifier';
import { ROOT } from '../../support/paths';

const electron = vi.hoisted(() => ({
  app: { isPackaged: true, setAppUserModelId: vi.fn(), setToastActivatorCLSID: vi.fn() },
  Notification: { handleActivation: vi.fn(), isSupported: vi.fn() },
  powerMonitor: { on: vi.fn() },
}));
vi.mock('electron', () => electron);

function runOn(platform, argv = []) {
  vi.stubGlobal('process', Object.create(process, { platform: { value: platform }, argv: { value: argv } }));
}

async function identity(isPackaged) {
  electron.app.isPackaged = isPackaged;
  vi.resetModules();
  const { claimWindowsIdentity } = await import('../../../main/desktop/app-identity');
  runOn('win32');
  claimWindowsIdentity();
  vi.unstubAllGlobals();
  const { setAppUserModelId, setToastActivatorCLSID } = electron.app;
  return { appId: setAppUserModelId.mock.lastCall[0], activator: setToastActivatorCLSID.mock.lastCall[0] };
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval'] }));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.clearAllMocks();
});

it('gives a release the ids that the installer knows', async () => {
  const { appId, activator } = await identity(true);
  expect(activator).toMatch(/^\{[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}\}$/);
  expect(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8')).toMatch(
    new RegExp(`^appId: ${appId}$`, 'm'),
  );
  expect(readFileSync(join(ROOT, 'build/installer.nsh'), 'utf8')).toContain(`ACTIVATOR "${activator}"`);
});

it('keeps an unpackaged app from taking them', async () => {
  const release = await identity(true);
  const unpackaged = await identity(false);
  expect(unpackaged.appId).not.toBe(release.appId);
  expect(unpackaged.activator).not.toBe(release.activator);
});

it('hears the click that started the app', () => {
  const onClick = vi.fn();
  runOn('win32', ['Keyfold.exe', '-Embedding']);
  new ExpiryNotifier({ values: {} }, () => null, onClick);
  expect(electron.Notification.isSupported).toHaveBeenCalled();
  electron.Notification.handleActivation.mock.lastCall[0]({ type: 'click' });
  expect(onClick).toHaveBeenCalledOnce();
});

it('registers nothing with Windows while there is nothing to say', () => {
  runOn('win32', ['Keyfold.exe']);
  new ExpiryNotifier({ values: {} }, () => null, vi.fn()).check();
  expect(electron.Notification.isSupported).not.toHaveBeenCalled();
});

it.each(['darwin', 'linux'])('asks for no activation on %s, where the method is missing', (platform) => {
  runOn(platform);
  new ExpiryNotifier({ values: {} }, () => null, vi.fn());
  expect(electron.Notification.handleActivation).not.toHaveBeenCalled();
});
