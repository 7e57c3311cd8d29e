import { createHash } from 'node:crypto';
import { clipboard } from 'electron';
import { attempt } from '../../engine/errors';
import { writeConcealedText } from '../runtime';

const CLEAR_AFTER_MILLISECONDS = 30_000;

/** Windows changes line ends on the way through the clipboard. */
const digest = (text: string): string => createHash('sha256').update(text.replaceAll('\r', '')).digest('hex');

export class SecretClipboard {
  private copied: string | undefined;
  private timer: NodeJS.Timeout | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  copy(secret: string): Promise<void> {
    return this.inTurn(async () => {
      // Should this fail, an earlier secret is still there and keeps its timer.
      await writeConcealedText(secret);
      this.copied = digest(secret);
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.clear(), CLEAR_AFTER_MILLISECONDS);
    });
  }

  /** Leaves alone whatever the user has copied since. A clipboard that cannot be read is cleared. */
  clear(): Promise<void> {
    return this.inTurn(async () => {
      const { copied } = this;
      clearTimeout(this.timer);
      this.copied = undefined;
      if (!copied) return;
      const text = await attempt(() => clipboard.readText());
      if (!text.ok || digest(text.value) === copied) clipboard.clear();
    });
  }

  /** The clipboard is asynchronous from Electron 44, and a clear that overtook a copy would leave its secret behind. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    const turn = this.queue.then(step);
    this.queue = turn.catch(() => undefined);
    return turn;
  }
}
