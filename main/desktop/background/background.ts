import { app, powerMonitor } from 'electron';
import { currentLocale } from '../../../common/language/translate';
import type { BackgroundChange, BackgroundSettings } from '../../../preload/contract';
import { listEntries } from '../../actions/entries/rows';
import { getSettings } from '../../actions/protection';
import type { Uses } from '../../actions/system/use';
import type { Workspace } from '../../actions/workspace';
import { KeyfoldError, toFailure } from '../../engine/errors';
import { type Due, dueAmong } from '../expiry/summary';
import type { Preferences } from '../preferences';
import { throttle } from '../throttle';
import type { MainWindow } from '../window/main-window';
import { setStartAtLogin, startsAtLogin } from './login-item';
import { TrayIcon } from './tray';

const HOUR_SECONDS = 3_600;
/** Counting reads every entry, and an import changes the library constantly. */
const COUNT_GAP_MILLISECONDS = 2_000;

function showTime(time: string): string {
  const isToday = new Date(time).toDateString() === new Date().toDateString();
  const style = { timeStyle: 'short', dateStyle: isToday ? undefined : 'medium' } as const;
  return new Date(time).toLocaleString(currentLocale(), style);
}

/** Keyfold outside its window: the tray, which is there while the user wants it or an identity is in use. */
export class Background {
  private readonly tray: TrayIcon;

  constructor(
    private readonly workspace: Workspace,
    private readonly uses: Uses,
    window: MainWindow,
    private readonly preferences: Preferences,
  ) {
    const warn = (error: unknown): void => workspace.onWarning?.(toFailure(error).message);
    this.tray = new TrayIcon({
      open: (command) => (command ? window.command(command) : window.show()),
      extend: (sha1) => void uses.extend(sha1, HOUR_SECONDS).catch(warn),
      stop: (sha1) => void uses.end('stopped', (use) => use.sha1 === sha1).catch(warn),
      quit: () => app.quit(),
    });
    const update = (): void => this.updateTray();
    workspace.on('changed', throttle(update, COUNT_GAP_MILLISECONDS));
    setInterval(update, HOUR_SECONDS * 1000);
    powerMonitor.on('resume', update);
  }

  get keepsRunning(): boolean {
    return this.preferences.values.keepRunning ?? false;
  }

  settings(): BackgroundSettings {
    const isDecided = this.preferences.values.keepRunning !== undefined;
    return { keepRunning: this.keepsRunning, startAtLogin: startsAtLogin(), isDecided };
  }

  async change({ keepRunning = this.keepsRunning, startAtLogin }: BackgroundChange): Promise<void> {
    this.preferences.update({ keepRunning });
    this.updateTray();
    if (startAtLogin !== undefined) await setStartAtLogin(startAtLogin);
    if (startAtLogin && startsAtLogin() === false) {
      throw new KeyfoldError(
        'io',
        'The system does not start Keyfold at login yet. Allow it among the login or startup items in the system’s settings.',
      );
    }
  }

  updateTray(): void {
    const uses = this.uses.seen;
    if (this.keepsRunning || uses.length > 0) this.tray.show({ due: this.due(), uses, showTime });
    else this.tray.hide();
  }

  /** Null if the library cannot be read. */
  due(): Due | null {
    const { workspace } = this;
    try {
      workspace.catchUp();
      return dueAmong(listEntries(workspace), getSettings(workspace).warningDays, Date.now());
    } catch {
      return null;
    }
  }
}
