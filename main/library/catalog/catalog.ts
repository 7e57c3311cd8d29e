import type { RevocationView } from '../../../common/entry-row';
import { isWithdrawn } from '../../../common/revocation';
import { type Entry, type Located, entriesOfKeyPair } from './entries';
import { type CertificateReader, Issuers } from './issuers';
import { type Replacements, type Suggestion, findReplacements } from './replacement';
import type { BundleSummary } from './summary';

interface Listing extends Replacements {
  entries: Entry[];
  byId: Map<string, Entry>;
}

/** The bundles' summaries in memory, with the look-ups that pairing, chains and renewals need. */
export class Catalog {
  readonly issuers: Issuers;
  private highestOrder = 0;
  private readonly summaries = new Map<string, BundleSummary>();
  private readonly byKeyId = new Map<string, Located[]>();
  private readonly familySizes = new Map<string, number>();
  private readonly cachedEntries = new Map<string, Entry[]>();
  private cachedListing: Listing | null = null;

  constructor(
    readCertificate: CertificateReader,
    private readonly resultFor: (sha256: string) => RevocationView | undefined = () => undefined,
  ) {
    this.issuers = new Issuers(readCertificate);
  }

  /** For a bundle that arrives now. */
  get nextOrder(): number {
    return this.highestOrder + 1;
  }

  get(id: string): BundleSummary | undefined {
    return this.summaries.get(id);
  }

  bundles(): BundleSummary[] {
    return [...this.summaries.values()];
  }

  put(bundle: BundleSummary): void {
    this.delete(bundle.id);
    this.summaries.set(bundle.id, bundle);
    this.highestOrder = Math.max(this.highestOrder, bundle.order);
    for (const item of bundle.items) {
      this.cachedEntries.delete(item.keyId);
      if (!this.byKeyId.get(item.keyId)?.push({ bundle, item }))
        this.byKeyId.set(item.keyId, [{ bundle, item }]);
      this.countFamily(item.certificate?.family, 1);
    }
    this.issuers.add(bundle);
  }

  delete(id: string): void {
    this.cachedListing = null;
    const bundle = this.summaries.get(id);
    if (!bundle) return;
    this.summaries.delete(id);
    for (const { keyId, certificate } of bundle.items) {
      this.cachedEntries.delete(keyId);
      const rest = this.itemsOfKeyPair(keyId).filter((located) => located.bundle !== bundle);
      if (rest.length > 0) this.byKeyId.set(keyId, rest);
      else this.byKeyId.delete(keyId);
      this.countFamily(certificate?.family, -1);
    }
    this.issuers.delete(bundle);
  }

  itemsOfKeyPair(keyId: string): Located[] {
    return this.byKeyId.get(keyId) ?? [];
  }

  entriesOfKeyPair(keyId: string): Entry[] {
    const entries = this.cachedEntries.get(keyId) ?? entriesOfKeyPair(this.itemsOfKeyPair(keyId));
    this.cachedEntries.set(keyId, entries);
    return entries;
  }

  /** False proves, without going through the whole list, that no certificate is like this entry's. */
  mayHaveKin({ item }: Entry): boolean {
    return (this.familySizes.get(item.certificate?.family ?? '') ?? 0) > 1;
  }

  entries(): Entry[] {
    return this.listing().entries;
  }

  entry(id: string): Entry | undefined {
    return this.listing().byId.get(id);
  }

  replacementOf(id: string): string | null {
    return this.listing().replacedBy.get(id) ?? null;
  }

  suggestionFor(id: string): Suggestion | null {
    return this.listing().suggestions.get(id) ?? null;
  }

  lastCheckOf({ item }: Entry): RevocationView | undefined {
    return item.certificate && this.resultFor(item.fingerprint);
  }

  /** A check's results decide what may replace what. */
  noteNewResults(): void {
    this.cachedListing = null;
  }

  private countFamily(family: string | undefined, change: number): void {
    if (family) this.familySizes.set(family, (this.familySizes.get(family) ?? 0) + change);
  }

  private listing(): Listing {
    const now = Date.now();
    if (this.cachedListing && now < this.cachedListing.holdsUntil) return this.cachedListing;
    const entries = [...this.byKeyId.keys()].flatMap((keyId) => this.entriesOfKeyPair(keyId));
    const byId = new Map(entries.map((entry) => [entry.id, entry]));
    const replacements = findReplacements(
      entries,
      (entry) => this.issuers.signerOf(entry),
      (entry) => isWithdrawn(this.lastCheckOf(entry)),
      now,
    );
    return (this.cachedListing = { entries, byId, ...replacements });
  }
}
