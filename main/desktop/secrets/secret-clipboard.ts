import { createHash } from 'node:crypto';
import { clipboard } from 'electron';
import { writeConcealedText } from '../runtime';

const CLEAR_AFTER_MILLISECONDS = 30_000;

/** Windows changes line ends on the way through the clipboard. */
const digest = (text: string): string => createHash('sha256').update(text.replaceAll('\r', '')).digest('hex');

export class SecretClipboard {
  private copied: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  async copy(secret: string): Promise<void> {
    clearTimeout(this.timer);
    this.copied = digest(secret);
    this.timer = setTimeout(() => void this.clear().catch(() => {}), CLEAR_AFTER_MILLISECONDS);
    await writeConcealedText(secret);
  }

  /** Leaves alone whatever the user has copied since. */
  async clear(): Promise<void> {
    const { copied } = this;
    clearTimeout(this.timer);
    this.copied = undefined;
    if (copied && digest(await clipboard.readText()) === copied) clipboard.clear();
  }
}
