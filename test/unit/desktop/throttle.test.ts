import { expect, it, onTestFinished, vi } from 'vitest';
import { throttle } from '../../../main/desktop/throttle';

it('passes the first call at once, and never loses the last', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const seen = [];
  const note = throttle((value) => seen.push(value), 100);
  [1, 2, 3].forEach((value) => note(value));
  expect(seen).toEqual([1]);
  vi.advanceTimersByTime(200);
  note(4);
  expect(seen).toEqual([1, 3, 4]);
});
