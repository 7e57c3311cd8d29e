import type { EntryRow, ListUpdate } from '../../preload/contract';

/** A row that did not change stays the same object, so what was worked out for it stays cached. */
export function applyUpdate(held: ReadonlyMap<string, EntryRow>, { ids, changed }: ListUpdate): EntryRow[] {
  const fresh = new Map(changed.map((row) => [row.id, row]));
  return ids.flatMap((id) => fresh.get(id) ?? held.get(id) ?? []);
}
