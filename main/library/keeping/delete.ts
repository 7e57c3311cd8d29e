// Deleting entries for good, without taking anything from those that stay.

import type { Catalog } from '../catalog/catalog';
import { type Entry, type Located, nameOf } from '../catalog/entries';
import type { Issuer } from '../catalog/issuers';
import type { BundleSummary } from '../catalog/summary';
import type { LibraryKey } from '../key/library-key';
import type { Changes } from './changes';
import { handOver } from './edit';
import { issuersNeededBy, ownBundleId, storeIssuer } from './issuers';

const NAMED_AT_MOST = 3;

export interface Deletion {
  items: Located[];
  /** The bundles that list nothing afterwards, and that nothing needs. */
  dropped: BundleSummary[];
  /** Issuers in those that complete other entries' chains. */
  lent: Issuer[];
  /** What the user would not expect. */
  warnings: string[];
}

function names(entries: Entry[]): string {
  const all = [...new Set(entries.map((entry) => `“${nameOf(entry)}”`))];
  return all.slice(0, NAMED_AT_MOST).join(', ') + (all.length > NAMED_AT_MOST ? ', …' : '');
}

function warningsFor(
  catalog: Catalog,
  entries: Entry[],
  items: Located[],
  dropped: BundleSummary[],
): string[] {
  const [ids, goneItems] = [new Set(entries.map(({ id }) => id)), new Set(items.map(({ item }) => item))];
  const gone = new Set(dropped);
  const staying = (keyId: string): Entry[] =>
    catalog.entriesOfKeyPair(keyId).filter(({ id }) => !ids.has(id));
  return entries.flatMap((entry) => {
    const parts = [...entry.own, ...entry.absorbed];
    const keys = parts.filter(({ item }) => item.of === 'key');
    const sharers = keys.length > 0 ? staying(entry.item.keyId) : [];
    const neighbours = keys
      .flatMap(({ bundle }) => bundle.items.filter((item) => !goneItems.has(item)))
      .flatMap(({ keyId }) => staying(keyId));
    const name = nameOf(entry);
    return [
      sharers.length > 0
        ? `The private key of “${name}” stays in the library, because ${names(sharers)} has the same key.`
        : neighbours.length > 0 &&
          `The private key of “${name}” stays inside the original file of ${names(neighbours)}, until that is deleted too.`,
      entry.kind !== 'file' &&
        parts.some(({ bundle }) => bundle.holdsMore && gone.has(bundle)) &&
        `A file of “${name}” also holds something that Keyfold does not list, such as another key. That goes with it.`,
    ].filter((warning) => warning !== false);
  });
}

/** Works out a deletion, and changes nothing. */
export function planDeletion(catalog: Catalog, entries: Entry[]): Deletion {
  const ids = new Set(entries.map(({ id }) => id));
  // A renewal may share the key, which then stays, in the file that it came in.
  const shared = new Set(
    entries
      .flatMap(({ item }) => catalog.entriesOfKeyPair(item.keyId))
      .flatMap((other) => (ids.has(other.id) ? [] : other.absorbed.map(({ item }) => item))),
  );
  const parts = entries.flatMap(({ own, absorbed }) => [...own, ...absorbed]);
  const items = [...new Map(parts.map((part) => [part.item, part])).values()].filter(
    ({ item }) => !shared.has(item),
  );
  const goneItems = new Set(items.map(({ item }) => item));
  const listsSomething = (bundle: BundleSummary): boolean =>
    bundle.items.some((item) => !goneItems.has(item));
  const needed = issuersNeededBy(catalog, catalog.bundles().filter(listsSomething));
  const neededIds = new Set(needed.map(ownBundleId));
  const dropped = catalog.bundles().filter((bundle) => !listsSomething(bundle) && !neededIds.has(bundle.id));
  const gone = new Set<BundleSummary | undefined>(dropped);
  const lent = needed.filter(({ holders }) => gone.has(holders[0]));
  return { items, dropped, lent, warnings: warningsFor(catalog, entries, items, dropped) };
}

/** Returns warnings. Without the key, issuers that only the deleted files hold cannot be sealed anew, and are lost. */
export function deleteEntries(changes: Changes, key: LibraryKey | null, entries: Entry[]): string[] {
  handOver(changes, entries);
  const current = entries.map((entry) => changes.current(entry));
  const { items, dropped, lent, warnings } = planDeletion(changes.catalog, current);
  const droppedIds = new Set(dropped.map(({ id }) => id));
  for (const issuer of lent) {
    if (key) storeIssuer(changes, key, issuer, false);
    else if (issuer.holders.every(({ id }) => droppedIds.has(id)))
      warnings.push(`The issuer “${issuer.subject}” went too, and other entries’ chains may now lack it.`);
  }
  for (const located of items) if (!droppedIds.has(located.bundle.id)) changes.unlist(located);
  for (const id of droppedIds) changes.drop(id);
  return warnings;
}
