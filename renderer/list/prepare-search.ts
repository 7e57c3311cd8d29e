import type { EntryRow } from '../../common/entry-row';
import { searchKeyOf } from '../../common/search';

/** Builds the rows' search keys while the window is idle, ahead of the first keystroke. Returns a way to stop. */
export function prepareSearch(rows: readonly EntryRow[]): () => void {
  const SLICE = 250;
  let done = 0;
  const step = (deadline: IdleDeadline): void => {
    do rows.slice(done, (done += SLICE)).forEach(searchKeyOf);
    while (done < rows.length && deadline.timeRemaining() > 2);
    if (done < rows.length) handle = requestIdleCallback(step, { timeout: 50 });
  };
  let handle = requestIdleCallback(step, { timeout: 200 });
  return () => cancelIdleCallback(handle);
}
