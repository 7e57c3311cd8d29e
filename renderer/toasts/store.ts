import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { messageOf } from '../bridge/invoke';
import type { Tone } from '../ui/tones';

export interface Toast {
  id: number;
  message: string;
  tone: Tone | 'busy';
  undo?: () => Promise<void>;
  /** The toast goes as soon as this is true. */
  isOver?: () => boolean;
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
const BUSY_AFTER_MS = 400;

export const useToasts = defineStore('toasts', () => {
  const toasts = shallowRef<Toast[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    toasts.value = toasts.value.filter((toast) => toast.id !== id);
  }

  function show(
    message: string,
    { tone = 'good', ...offers }: Partial<Omit<Toast, 'id' | 'message'>> = {},
  ): number {
    // A new toast replaces earlier successes, except those that offer Undo. A success also ends earlier failures.
    const isOutdated = (toast: Toast): boolean =>
      toast.tone === 'good' ? !toast.undo : toast.tone === 'danger' && tone === 'good';
    const others = toasts.value.filter((toast) => toast.message !== message && !isOutdated(toast));
    toasts.value = [...others, { id: ++lastId, message, tone, ...offers }].slice(-MOST_SHOWN);
    return lastId;
  }

  /** Shows `message` for as long as `work` takes, unless it is over at once. */
  async function during<T>(message: string, work: Promise<T>): Promise<T> {
    let id = 0;
    const timer = setTimeout(() => (id = show(message, { tone: 'busy' })), BUSY_AFTER_MS);
    try {
      return await work;
    } finally {
      clearTimeout(timer);
      dismiss(id);
    }
  }

  async function undo(toast = toasts.value.findLast((shown) => shown.undo)): Promise<void> {
    if (!toast) return;
    dismiss(toast.id);
    await toast.undo?.();
  }

  return { toasts, show, dismiss, during, undo };
});

/** Where a failure goes that no dialog shows in place. */
export function reportError(error: unknown): void {
  const message = messageOf(error);
  if (message) useToasts().show(message, { tone: 'danger' });
}
