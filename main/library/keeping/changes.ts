import { type Bundle, type Item, sameItem } from '../bundle/bundle';
import { type LabelValues, editLabels } from '../bundle/labels';
import type { BundleStore } from '../bundle/store';
import type { Catalog } from '../catalog/catalog';
import type { Entry, Located } from '../catalog/entries';
import { type BundleSummary, summarize } from '../catalog/summary';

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

  put(bundle: Bundle, summary: BundleSummary = summarize(bundle)): void {
    this.staged.set(bundle.id, bundle);
    this.catalog.put(summary);
  }

  /** Adds a bundle in place of whatever file has its name; a damaged one is kept beside it. */
  replace(bundle: Bundle, summary?: BundleSummary): void {
    if (!this.staged.has(bundle.id) && this.store.stamp(bundle.id) !== null) this.store.setAside(bundle.id);
    this.put(bundle, summary);
  }

  edit(entry: Entry, values: Partial<LabelValues>): void {
    const labels = editLabels(entry.labels, values);
    for (const located of entry.own) {
      this.changeItems(located, (items) =>
        items.map((item) => (sameItem(item, located.item) ? { ...item, labels } : item)),
      );
    }
  }

  /** A bundle is deleted with its last item. */
  removeItem(located: Located): void {
    this.changeItems(located, (items) => items.filter((item) => !sameItem(item, located.item)));
  }

  private changeItems({ bundle: { id } }: Located, change: <T extends Item>(items: T[]) => T[]): void {
    const summary = this.catalog.get(id);
    if (!summary) return;
    const bundle = this.read(id);
    const items = change(bundle.items);
    if (items.length > 0) return this.put({ ...bundle, items }, { ...summary, items: change(summary.items) });
    this.staged.set(id, null);
    this.catalog.delete(id);
  }
}
