import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { useLibrary } from '../library/store';

export interface Pair {
  older: EntryRow;
  newer: EntryRow;
}

/** Each entry that may have been replaced, with the one that may have done it. */
export function doubtsAmong(entries: readonly EntryRow[]): Pair[] {
  const { byId } = useLibrary();
  return entries.flatMap((older) => {
    const newer = older.mayBeReplacedBy && byId.get(older.mayBeReplacedBy);
    return newer ? [{ older, newer }] : [];
  });
}

export async function answerFor(pairs: Pair[], replaced: boolean): Promise<void> {
  const answers = pairs.map(({ older, newer }) => ({ olderId: older.id, newerId: newer.id, replaced }));
  await call('entries:answer', { answers });
  await useLibrary().refresh();
}
