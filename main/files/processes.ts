import { readFileSync } from 'node:fs';
import { systemCode } from './io-error';

/** For telling whether a file's maker is still there to clean up after itself. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that its parent has not collected yet still answers signals.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}
