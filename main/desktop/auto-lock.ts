import { powerMonitor } from 'electron';
import { attempt } from '../engine/errors';

const CHECK_EVERY_MILLISECONDS = 5_000;
/** Used while the settings cannot be read. */
const FALLBACK_MINUTES = 10;

/** Idle means that Keyfold was not used, however busy the user is elsewhere. */
export class AutoLock {
  private lastUse = Date.now();
  private screenWasLocked = false;

  constructor(
    private readonly idleMinutes: () => number,
    private readonly lock: () => void,
  ) {
    powerMonitor.on('suspend', lock);
    powerMonitor.on('lock-screen', lock);
    // macOS, on a switch to another user.
    powerMonitor.on('user-did-resign-active', lock);
    setInterval(() => {
      this.checkScreen();
      void this.checkIdleTime();
    }, CHECK_EVERY_MILLISECONDS);
  }

  noteUse(): void {
    this.lastUse = Date.now();
  }

  /** Linux sends no `lock-screen`. */
  private checkScreen(): void {
    const locked = powerMonitor.getSystemIdleState(1) === 'locked';
    if (locked && !this.screenWasLocked) this.lock();
    this.screenWasLocked = locked;
  }

  private async checkIdleTime(): Promise<void> {
    const setting = await attempt(this.idleMinutes);
    const minutes = setting.ok ? setting.value : FALLBACK_MINUTES;
    if (minutes === 0 || Date.now() - this.lastUse < minutes * 60_000) return;
    this.lastUse = Date.now();
    this.lock();
  }
}
