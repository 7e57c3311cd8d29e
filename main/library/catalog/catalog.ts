import type { RevocationView } from '../../../common/entry-row';
import { isWithdrawn } from '../../../common/revocation';
import { type Entry, type Located, entriesOfKeyPair } from './entries';
import { type CertificateReader, Issuers } from './issuers';
import { type Replacements, type Suggestion, findReplacements } from './replacement';
import type { BundleSummary } from './summary';

interface Listing {
  entries: Entry[];
  byId: Map<string, Entry>;
  found: Replacements;
  issuersVersion: number;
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
  /** By key id, the entries that the listing has of each key pair that has changed since. */
  private readonly outdated = new Map<string, Entry[]>();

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
      this.outdate(item.keyId);
      if (!this.byKeyId.get(item.keyId)?.push({ bundle, item }))
        this.byKeyId.set(item.keyId, [{ bundle, item }]);
      this.countFamily(item.certificate?.family, 1);
    }
    this.issuers.add(bundle);
  }

  delete(id: string): void {
    const bundle = this.summaries.get(id);
    if (!bundle) return;
    this.summaries.delete(id);
    for (const { keyId, certificate } of bundle.items) {
      this.outdate(keyId);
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
    return this.listing().found.replacedBy.get(id) ?? null;
  }

  suggestionFor(id: string): Suggestion | null {
    return this.listing().found.suggestions.get(id) ?? null;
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

  private outdate(keyId: string): void {
    if (this.cachedListing && !this.outdated.has(keyId))
      this.outdated.set(keyId, this.cachedEntries.get(keyId) ?? []);
    this.cachedEntries.delete(keyId);
  }

  private listing(): Listing {
    const [now, last, issuersVersion] = [Date.now(), this.cachedListing, this.issuers.version];
    const holds = last?.issuersVersion === issuersVersion && now < last.found.holdsUntil;
    if (holds && this.outdated.size === 0) return last;

    const changed = [...this.outdated].flatMap(([keyId, old]) => [...old, ...this.entriesOfKeyPair(keyId)]);
    this.outdated.clear();
    this.cachedListing = null;
    const entries: Entry[] = [];
    const byId = new Map<string, Entry>();
    for (const keyId of this.byKeyId.keys()) entries.push(...this.entriesOfKeyPair(keyId));
    for (const entry of entries) byId.set(entry.id, entry);
    const found = findReplacements(
      entries,
      (entry) => this.issuers.signerOf(entry),
      (entry) => isWithdrawn(this.lastCheckOf(entry)),
      now,
      holds ? { found: last.found, changed } : undefined,
    );
    return (this.cachedListing = { entries, byId, found, issuersVersion });
  }
}
