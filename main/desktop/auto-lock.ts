import { powerMonitor } from 'electron';

const CHECK_EVERY_MILLISECONDS = 5_000;

/** Idle means that Keyfold was not used, however busy the user is elsewhere. */
export class AutoLock {
  private lastUse = Date.now();

  constructor(
    private readonly idleMinutes: () => number,
    private readonly lock: () => void,
  ) {
    powerMonitor.on('suspend', lock);
    powerMonitor.on('lock-screen', lock);
    // macOS, on a switch to another user.
    powerMonitor.on('user-did-resign-active', lock);
    setInterval(() => this.check(), CHECK_EVERY_MILLISECONDS);
  }

  noteUse(): void {
    this.lastUse = Date.now();
  }

  private check(): void {
    const limit = this.idleMinutes() * 60_000;
    const idle = limit > 0 && Date.now() - this.lastUse >= limit;
    // Linux sends no `lock-screen`.
    if (idle || powerMonitor.getSystemIdleState(1) === 'locked') this.lock();
  }
}
