import { hasCode } from '../../engine/errors';
import { type Bundle, type Item, type SealedPart, sameItem } from '../bundle/bundle';
import { type LabelValues, editLabels } from '../bundle/labels';
import { unsealBundle } from '../bundle/sealed-part';
import type { BundleStore } from '../bundle/store';
import type { Catalog } from '../catalog/catalog';
import type { Entry, Located } from '../catalog/entries';
import { type BundleSummary, summarize } from '../catalog/summary';
import type { LibraryKey } from '../key/library-key';

export interface OpenedBundle extends SealedPart {
  bundle: Bundle;
}

/** Edits that are planned under the write lock. The catalog shows each at once; the disk gets them together. */
export class Changes {
  /** Null marks a bundle to delete. */
  readonly staged = new Map<string, Bundle | null>();

  constructor(
    readonly catalog: Catalog,
    private readonly store: BundleStore,
  ) {}

  read(id: string): Bundle {
    return this.staged.get(id) ?? this.store.read(id);
  }

  /** Null unless the bundle is there and sound now: people delete their originals on being told "already here". */
  openIfSound(key: LibraryKey, id: string): OpenedBundle | null {
    if (!this.catalog.get(id)) return null;
    try {
      const bundle = this.read(id);
      return { bundle, ...unsealBundle(key, bundle) };
    } catch (error) {
      if (hasCode(error, 'damaged', 'not-found')) return null;
      throw error;
    }
  }

  put(bundle: Bundle, summary: BundleSummary = summarize(bundle)): void {
    this.staged.set(bundle.id, bundle);
    this.catalog.put(summary);
  }

  /** Adds a bundle in place of whatever file has its name; a damaged one is kept beside it. */
  replace(bundle: Bundle, summary?: BundleSummary): void {
    if (!this.staged.has(bundle.id) && this.store.stamp(bundle.id) !== null) this.store.setAside(bundle.id);
    this.put(bundle, summary);
  }

  drop(id: string): void {
    this.staged.set(id, null);
    this.catalog.delete(id);
  }

  /** The entry as it is now, after the edits made since it was looked up. */
  current(entry: Entry): Entry {
    return this.catalog.entriesOfKeyPair(entry.item.keyId).find(({ id }) => id === entry.id) ?? entry;
  }

  /** Writes the labels to each file that has the entry. One damaged copy does not stop that. */
  label(entry: Entry, values: Partial<LabelValues>): void {
    const { own, labels: before } = this.current(entry);
    const labels = editLabels(before, values);
    const failures = own.flatMap(({ bundle: { id }, item }) => {
      const relabel = <T extends Item>(items: T[]): T[] =>
        items.map((other) => (sameItem(other, item) ? { ...other, labels } : other));
      try {
        const [bundle, summary] = [this.read(id), this.catalog.get(id) as BundleSummary];
        this.put({ ...bundle, items: relabel(bundle.items) }, { ...summary, items: relabel(summary.items) });
        return [];
      } catch (error) {
        if (!hasCode(error, 'damaged')) throw error;
        return [error];
      }
    });
    if (failures.length === own.length) throw failures[0];
  }

  /** Takes an item off the list. The bundle remembers it, so that importing the file again needs no password. */
  unlist({ bundle: { id }, item }: Located): void {
    const bundle = this.read(id);
    const gone = bundle.items.filter((other) => sameItem(other, item));
    this.put({
      ...bundle,
      items: bundle.items.filter((other) => !sameItem(other, item)),
      deletedItems: [...(bundle.deletedItems ?? []), ...gone.map((other) => ({ ...other, labels: {} }))],
    });
  }
}
