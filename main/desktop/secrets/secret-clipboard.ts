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

  async copy(secret: string): Promise<void> {
    clearTimeout(this.timer);
    this.copied = digest(secret);
    this.timer = setTimeout(() => void this.clear(), CLEAR_AFTER_MILLISECONDS);
    await writeConcealedText(secret);
  }

  /** Leaves alone whatever the user has copied since. A clipboard that cannot be read is cleared. */
  async clear(): Promise<void> {
    const { copied } = this;
    clearTimeout(this.timer);
    this.copied = undefined;
    if (!copied) return;
    const text = await attempt(() => clipboard.readText());
    if (!text.ok || digest(text.value) === copied) clipboard.clear();
  }
}
