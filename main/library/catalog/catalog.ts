import { nameKey } from '../../engine/x509/name';
import { type Entry, type Located, entriesOfKeyPair } from './entries';
import { findReplacements } from './replacement';
import type { BundleSummary } from './summary';

interface Listing {
  entries: Entry[];
  byId: Map<string, Entry>;
  replacements: Map<string, string>;
}

/** The bundles' summaries in memory, with the look-ups that pairing and chain building need. */
export class Catalog {
  private readonly summaries = new Map<string, BundleSummary>();
  private readonly byKeyId = new Map<string, Located[]>();
  /** Subject → certificate SHA-256 → the ids of the bundles that hold it. */
  private readonly issuers = new Map<string, Map<string, Set<string>>>();
  private readonly cachedEntries = new Map<string, Entry[]>();
  private cachedListing: Listing | null = null;

  get(id: string): BundleSummary | undefined {
    return this.summaries.get(id);
  }

  bundles(): BundleSummary[] {
    return [...this.summaries.values()];
  }

  put(bundle: BundleSummary): void {
    this.delete(bundle.id);
    this.summaries.set(bundle.id, bundle);
    for (const item of bundle.items) {
      this.cachedEntries.delete(item.keyId);
      const group = this.byKeyId.get(item.keyId);
      if (group) group.push({ bundle, item });
      else this.byKeyId.set(item.keyId, [{ bundle, item }]);
    }
    for (const { subject, sha256 } of bundle.issuers) {
      const holders = this.issuersNamed(subject);
      this.issuers.set(
        nameKey(subject),
        holders.set(sha256, (holders.get(sha256) ?? new Set<string>()).add(bundle.id)),
      );
    }
  }

  delete(id: string): void {
    this.cachedListing = null;
    const bundle = this.summaries.get(id);
    if (!bundle) return;
    this.summaries.delete(id);
    for (const { keyId } of bundle.items) {
      this.cachedEntries.delete(keyId);
      const rest = this.itemsOfKeyPair(keyId).filter((located) => located.bundle !== bundle);
      if (rest.length > 0) this.byKeyId.set(keyId, rest);
      else this.byKeyId.delete(keyId);
    }
    for (const { subject, sha256 } of bundle.issuers) {
      const holders = this.issuersNamed(subject);
      holders.get(sha256)?.delete(id);
      if (holders.get(sha256)?.size === 0) holders.delete(sha256);
    }
  }

  itemsOfKeyPair(keyId: string): Located[] {
    return this.byKeyId.get(keyId) ?? [];
  }

  entriesOfKeyPair(keyId: string): Entry[] {
    const entries = this.cachedEntries.get(keyId) ?? entriesOfKeyPair(this.itemsOfKeyPair(keyId));
    this.cachedEntries.set(keyId, entries);
    return entries;
  }

  issuersNamed(subject: string): Map<string, Set<string>> {
    return this.issuers.get(nameKey(subject)) ?? new Map();
  }

  entries(): Entry[] {
    return this.listing().entries;
  }

  entry(id: string): Entry | undefined {
    return this.listing().byId.get(id);
  }

  replacementOf(id: string): string | null {
    return this.listing().replacements.get(id) ?? null;
  }

  private listing(): Listing {
    if (this.cachedListing) return this.cachedListing;
    const entries = [...this.byKeyId.keys()].flatMap((keyId) => this.entriesOfKeyPair(keyId));
    const byId = new Map(entries.map((entry) => [entry.id, entry]));
    return (this.cachedListing = { entries, byId, replacements: findReplacements(entries) });
  }
}
