import { setTimeout as sleep } from 'node:timers/promises';
import { app } from 'electron';

/** Writes are atomic, so giving up on a stuck one, such as an unanswered keychain prompt, damages nothing. */
const PATIENCE_MILLISECONDS = 60_000;

/** Once the window has closed, holds the exit back until `finish` is done. */
export function finishBeforeExit(finish: () => Promise<void>): void {
  let finishing: Promise<void> | undefined;
  app.on('will-quit', (event) => {
    event.preventDefault();
    // A launch from now on must open a window of its own.
    app.releaseSingleInstanceLock();
    const exit = (): void => app.exit();
    finishing ??= Promise.race([finish(), sleep(PATIENCE_MILLISECONDS)]).then(exit, exit);
  });
}

export function quitWithWindow(keepsRunning: () => boolean): void {
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin' && !keepsRunning()) app.quit();
  });
}
