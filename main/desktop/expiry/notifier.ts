import { Notification, powerMonitor } from 'electron';
import { t } from '../../../common/language/translate';
import type { Preferences } from '../preferences';
import { DAY } from './summary';

const CHECK_EVERY_MILLISECONDS = 3_600_000;

/** Windows keeps a notification after Keyfold has quit, and on a click starts it with `-Embedding`. */
function hearEarlierNotifications(onClick: () => void): void {
  Notification.handleActivation?.(() => onClick());
  // Electron listens for the click only after its notification API is first used, and this call is enough for that.
  if (process.argv.includes('-Embedding')) Notification.isSupported();
}

/** Shows the text of `summary`, unless it is null, at most once in 24 hours. */
export class ExpiryNotifier {
  /** Kept because a notification that is garbage-collected no longer reports its click. */
  private shown: Notification | undefined;

  constructor(
    private readonly preferences: Preferences,
    private readonly summary: () => string | null,
    private readonly onClick: () => void,
  ) {
    setInterval(() => this.check(), CHECK_EVERY_MILLISECONDS);
    powerMonitor.on('resume', () => this.check());
    if (process.platform === 'win32') hearEarlierNotifications(onClick);
  }

  /** For news that must not wait until tomorrow. */
  showNow(): void {
    this.preferences.update({ notifiedAt: undefined });
    this.check();
  }

  check(): void {
    const { notifiedAt } = this.preferences.values;
    // A time far in the future was taken from a wrong clock, and must not silence the warnings until then.
    if (notifiedAt !== undefined && Math.abs(Date.now() - notifiedAt) < DAY) return;
    const body = this.summary();
    if (!body || !Notification.isSupported()) return;
    this.preferences.update({ notifiedAt: Date.now() });
    this.shown = new Notification({ title: t('Certificates need attention'), body, silent: true });
    this.shown.on('click', this.onClick);
    // macOS refuses an unsigned app's notifications. One that nobody saw does not count.
    this.shown.on('failed', () => this.preferences.update({ notifiedAt }));
    this.shown.show();
  }
}
