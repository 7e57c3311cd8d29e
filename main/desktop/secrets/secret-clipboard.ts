// Windows keeps the clipboard shut while another program has it open, as under Remote Desktop, and while the session is
// locked. Chromium then reads "" and writes nothing, without an error. So only what is read back is believed.

import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { clipboard } from 'electron';
import { KeyfoldError, attempt } from '../../engine/errors';
import { writeConcealedText } from '../runtime';

const CLEAR_AFTER_MILLISECONDS = 30_000;
/** Pauses between the first tries, for which a quit waits. */
const QUICK_RETRIES_MILLISECONDS = [20, 80, 300];
const LATER_RETRY_MILLISECONDS = 3_000;
/** Unlike an empty clipboard, this cannot be mistaken for one that is shut. */
const BLANK = ' ';

/** Windows changes line ends on the way through the clipboard. */
const digest = (text: string): string => createHash('sha256').update(text.replaceAll('\r', '')).digest('hex');

const canBeShut = (): boolean => process.platform === 'win32';

async function soon(succeeds: () => Promise<boolean>): Promise<boolean> {
  for (const pause of QUICK_RETRIES_MILLISECONDS) {
    if (await succeeds()) return true;
    await sleep(pause);
  }
  return succeeds();
}

export class SecretClipboard {
  /** The digests of the secrets that may be on the clipboard. */
  private readonly copied = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  copy(secret: string): Promise<void> {
    return this.inTurn(async () => {
      const arrived = await soon(async () => {
        // Should this fail, an earlier secret is still there and keeps its timer.
        await writeConcealedText(secret);
        this.copied.add(digest(secret));
        this.clearAfter(CLEAR_AFTER_MILLISECONDS);
        return !canBeShut() || digest(await clipboard.readText()) === digest(secret);
      });
      if (!arrived) throw new KeyfoldError('io', 'Another program is using the clipboard. Try again.');
    });
  }

  /** Leaves alone whatever the user has copied since. If the clipboard is shut, goes on trying in the background. */
  clear(): Promise<void> {
    return this.inTurn(async () => {
      clearTimeout(this.timer);
      if (this.copied.size === 0 || (await soon(() => this.wipe()))) this.copied.clear();
      else this.clearAfter(LATER_RETRY_MILLISECONDS);
    });
  }

  /** True if no secret is left. A clipboard whose reading throws is cleared. */
  private async wipe(): Promise<boolean> {
    const text = await attempt(() => clipboard.readText());
    if (text.ok && !this.copied.has(digest(text.value))) return text.value !== '' || !canBeShut();
    const blanked = await attempt(async () => {
      if (!canBeShut()) return true;
      await writeConcealedText(BLANK);
      return (await clipboard.readText()) === BLANK;
    });
    clipboard.clear();
    return blanked.ok && blanked.value;
  }

  private clearAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.clear(), milliseconds);
  }

  /** The clipboard is asynchronous from Electron 44, and a clear that overtook a copy would leave its secret behind. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    const turn = this.queue.then(step);
    this.queue = turn.catch(() => undefined);
    return turn;
  }
}
