import { powerMonitor } from 'electron';
import { attempt } from '../engine/errors';

const CHECK_EVERY_MILLISECONDS = 5_000;
/** Used while the settings cannot be read. */
const FALLBACK_MINUTES = 10;

interface AutoLockOptions {
  idleMinutes(): number;
  /** The user is working as a client, in a browser. */
  isWorkElsewhere(): boolean;
  lock(): void;
}

/** Idle means that Keyfold was not used, however busy the user is elsewhere, unless an identity is in use. */
export class AutoLock {
  private lastUse = Date.now();
  private screenWasLocked = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly options: AutoLockOptions) {
    powerMonitor.on('suspend', options.lock);
    powerMonitor.on('lock-screen', options.lock);
    // macOS, on a switch to another user.
    powerMonitor.on('user-did-resign-active', options.lock);
  }

  setWatching(wanted: boolean): void {
    if (!wanted) {
      clearInterval(this.timer);
      this.timer = undefined;
    } else if (!this.timer) {
      this.noteUse();
      this.timer = setInterval(() => {
        this.checkScreen();
        void this.checkIdleTime();
      }, CHECK_EVERY_MILLISECONDS);
    }
  }

  noteUse(): void {
    this.lastUse = Date.now();
  }

  /** Linux sends no `lock-screen`. */
  private checkScreen(): void {
    const locked = powerMonitor.getSystemIdleState(1) === 'locked';
    if (locked && !this.screenWasLocked) this.options.lock();
    this.screenWasLocked = locked;
  }

  private async checkIdleTime(): Promise<void> {
    if (this.options.isWorkElsewhere())
      this.lastUse = Math.max(this.lastUse, Date.now() - powerMonitor.getSystemIdleTime() * 1000);
    const setting = await attempt(this.options.idleMinutes);
    const minutes = setting.ok ? setting.value : FALLBACK_MINUTES;
    if (minutes === 0 || Date.now() - this.lastUse < minutes * 60_000) return;
    this.lastUse = Date.now();
    this.options.lock();
  }
}
