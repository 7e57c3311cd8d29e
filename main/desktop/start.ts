import { join } from 'node:path';
import { app, Menu } from 'electron';
import { translated } from '../../common/language/translate';
import type { Drops, Requests } from '../../preload/contract';
import { listEntries } from '../actions/entries/rows';
import { getSettings } from '../actions/protection';
import { Workspace } from '../actions/workspace';
import { sweepLeftovers } from '../platform/system-store';
import { wasStartedAtLogin } from './background/login-item';
import { Desktop } from './desktop';
import { ExpiryNotifier } from './expiry/notifier';
import { expirySummary, viewFor } from './expiry/summary';
import { serveUi } from './hardening/ui-scheme';
import { dropHandlers, requestHandlers } from './ipc/handlers';
import { Router } from './ipc/router';
import { DROP_SCHEMAS, REQUEST_SCHEMAS } from './ipc/schemas';
import { refuseWhileLocked } from './ipc/while-locked';
import { AppLanguage } from './language';
import { menuTemplate } from './menus/template';
import { startScheduledChecks } from './online/schedule';
import type { OpenedFiles } from './opened-files';
import { Preferences } from './preferences';
import { endUsesForQuit, startPresence } from './presence';
import { finishBeforeExit, quitWithWindow } from './quit';
import { isRelease } from './runtime';
import { throttle } from './throttle';
import { MainWindow } from './window/main-window';

/** The window asks what has changed after each of these events. */
const CHANGE_EVENT_GAP_MILLISECONDS = 250;

const AFTER_FIRST_ROWS_MILLISECONDS = 2_000;

interface Paths {
  profile: string;
  ui: string;
  preload: string;
  worker: string;
}

function installMenu(window: MainWindow): void {
  const isMac = process.platform === 'darwin';
  const template = menuTemplate({ isMac, devTools: !isRelease, run: (command) => window.command(command) });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  app.setAboutPanelOptions({ applicationName: app.getName(), applicationVersion: app.getVersion() });
}

function startExpiryNotifier({ workspace, background, window }: Desktop, preferences: Preferences): void {
  const summary = (): string | null => {
    try {
      workspace.catchUp();
      const { notifyOfExpiry, warningDays } = getSettings(workspace);
      return notifyOfExpiry ? expirySummary(listEntries(workspace), warningDays, Date.now()) : null;
    } catch {
      // Ignored here: the window's own requests report a library that cannot be read.
      return null;
    }
  };
  const notifier = new ExpiryNotifier(preferences, summary, () => {
    const due = background.due();
    window.command(due ? viewFor(due) : 'show-expiring');
  });
  startScheduledChecks(workspace, () => notifier.showNow());
  // These read the whole library, so they wait until the window has its first rows.
  setTimeout(() => {
    background.updateTray();
    notifier.check();
  }, AFTER_FIRST_ROWS_MILLISECONDS);
}

/** Opens the window, unless Keyfold is to start in the tray, and connects it to the library. The app must be ready. */
export function startDesktop(paths: Paths, openedFiles: OpenedFiles): void {
  const preferences = new Preferences(paths.profile);
  const language = new AppLanguage(preferences, join(paths.ui, 'locales'));
  const window = new MainWindow(preferences, paths.preload);
  serveUi(paths.ui);
  installMenu(window);
  if (!(preferences.values.keepRunning && wasStartedAtLogin())) window.show();

  const workspace = new Workspace({ workerScript: paths.worker });
  const desktop = new Desktop(workspace, window, openedFiles, preferences, language);
  const router = new Router(() => window.contents);
  router.serve<Requests>('request', REQUEST_SCHEMAS, requestHandlers(desktop), (channel) =>
    refuseWhileLocked(workspace, channel),
  );
  router.serve<Drops>('drop', DROP_SCHEMAS, dropHandlers(desktop));

  const announceChange = (): void => window.send('library-changed', undefined);
  workspace.on('changed', throttle(announceChange, CHANGE_EVENT_GAP_MILLISECONDS));
  const announceRecord = (): void => window.send('history-changed', undefined);
  workspace.on('recorded', throttle(announceRecord, CHANGE_EVENT_GAP_MILLISECONDS));
  workspace.onWarning = (message) => window.send('warning', translated(message));
  openedFiles.on('request', () => {
    window.show();
    window.send('files-opened', undefined);
  });
  language.on('changed', () => {
    installMenu(window);
    desktop.background.updateTray();
    window.contents?.reload();
    window.command('settings');
  });
  app.on('activate', () => window.show());
  quitWithWindow(() => desktop.background.keepsRunning);
  finishBeforeExit(async () => {
    await desktop.clipboard.clear();
    await Promise.all([router.settled(), preferences.saved]);
    // Cleared again, because a request that was still running may have copied a secret.
    await desktop.clipboard.clear();
    await endUsesForQuit(desktop).finally(() => workspace.close());
  });

  startPresence(desktop, () => router.settled());
  startExpiryNotifier(desktop, preferences);
  void sweepLeftovers();
}
