// The files of a batch, and how far each has come.

import { type Failure, needsPassword } from '../../engine/errors';
import type { ImportItem } from '../views';
import { LITTER, type Source, isUnrelated } from './sources';
import type { ListResult } from './views';

export interface Slot {
  source: Source;
  item: ImportItem;
  /** Why it is not in the report: it is no keystore, or it is a ZIP whose files have taken its place. */
  hidden?: 'unrelated' | 'unpacked';
  /** What passwords have got out of it, if it is a ZIP. */
  members: Slot[];
  /** Set if the library has the file's bytes, and it has to be opened all the same. */
  stored?: { id: string; passwords: string[] };
  /** The lists' guesses, once they have all failed on it. */
  guessed?: string[];
  /** What the lists had to do with it when it was last kept under "Needs a password". */
  keptAs?: { list: ListResult | null };
}

export function newSlot(source: Source, index: number): Slot {
  const item: ImportItem = {
    index,
    name: source.name,
    state: 'waiting',
    entryIds: [],
    replaces: [],
    mayReplace: [],
    warnings: [],
    error: null,
    list: null,
  };
  const slot = { source, item, members: [] };
  if ('error' in source.input) fail(slot, source.input.error, null);
  return slot;
}

export function fail(slot: Slot, error: Failure, list: ListResult | null): void {
  const isClosed = needsPassword(error);
  // If a part has opened, the list's password may well have opened it.
  const result = isClosed && !error.part ? list : null;
  slot.item = { ...slot.item, state: isClosed ? 'needs-password' : 'failed', error, list: result };
  if (isUnrelated(slot.source, error)) slot.hidden = 'unrelated';
}

export const isPending = ({ hidden, item: { state } }: Slot): boolean =>
  !hidden && (state === 'waiting' || state === 'needs-password');

export const isStored = ({ item: { state } }: Slot): boolean =>
  state === 'imported' || state === 'already-here';

/** The ZIPs that are unpacked whole, and whose files all pass `isSafe`. A note in one may hold a missing password. */
export function emptiedZips(slots: Slot[], isSafe: (slot: Slot) => boolean): Slot[] {
  const isNote = ({ hidden, source }: Slot): boolean => hidden === 'unrelated' && !LITTER.test(source.name);
  const isEmptied = ({ hidden, members }: Slot): boolean =>
    hidden === 'unpacked' &&
    !(members.some(isNote) && members.some(isPending)) &&
    members.every((member) => member.hidden === 'unrelated' || isSafe(member) || isEmptied(member));
  return slots.filter(isEmptied);
}
