// Entries are not stored. They follow from the items that share a key pair, whichever files those came in.

import { groupBy } from '../../../common/group-by';
import { type Labels, mergeLabels } from '../bundle/labels';
import { isSayable } from './naming';
import { type BundleSummary, type ItemSummary, byArrival } from './summary';

const ID_LENGTH = 24;

export interface Located {
  bundle: BundleSummary;
  item: ItemSummary;
}

export interface Entry {
  id: string;
  kind: 'identity' | 'certificate' | 'key' | 'request' | 'public-key' | 'file';
  /** The item that the entry stands for, from the oldest file that has it. */
  item: ItemSummary;
  addedAt: string;
  /** That item in each file that has it. Edits are written to all of them. */
  own: Located[];
  /** The keys and answered requests that would be entries without this one. */
  absorbed: Located[];
  labels: Labels;
}

export function entryIdOf(item: Pick<ItemSummary, 'fingerprint'>): string {
  return item.fingerprint.slice(0, ID_LENGTH);
}

export function nameOf(entry: Entry): string {
  return entry.labels.name?.value ?? entry.item.betterName ?? entry.item.defaultName;
}

/** For files and stores, which have no column for the tax number: there a common name keeps it. */
export function exportNameOf(entry: Entry): string {
  const { defaultName, holder } = entry.item;
  const isNumbered = holder?.identifiers && defaultName.toLowerCase() === holder.commonName?.toLowerCase();
  return isNumbered && !entry.labels.name && isSayable(defaultName) ? defaultName : nameOf(entry);
}

export function isTrashed(entry: Entry): boolean {
  return entry.labels.trashed?.value ?? false;
}

/** The copies of the entry's private key, those that need no password first. */
export function keysOf(entry: Entry): Located[] {
  const rank = ({ bundle, item }: Located): number =>
    (item.digest ? 2 : 0) + (bundle.password === 'not-remembered' ? 1 : 0);
  return [...entry.own, ...entry.absorbed]
    .filter(({ item }) => item.of === 'key')
    .sort((a, b) => rank(a) - rank(b));
}

/** The SHA-256 of the certificate that this entry was requested to replace. */
export function renewedCertificateOf(entry: Entry): string | undefined {
  const isRenewal = ({ item }: Located): boolean => item.renewal !== undefined;
  return (entry.own.find(isRenewal) ?? entry.absorbed.find(isRenewal))?.item.renewal?.of;
}

function toEntry(kind: Entry['kind'], own: Located[], absorbed: Located[]): Entry[] {
  const [first] = own;
  if (!first) return [];
  // What the user wrote about a key or a request goes on to its certificate.
  const { trashed, keptCurrent, replacedBy, declined, ...inherited } = mergeLabels(
    absorbed.map(({ item }) => item.labels),
  );
  const labels = { ...inherited, ...mergeLabels(own.map(({ item }) => item.labels)) };
  return [
    {
      id: entryIdOf(first.item),
      kind,
      item: first.item,
      addedAt: first.bundle.addedAt,
      own,
      absorbed,
      labels,
    },
  ];
}

function byFingerprint(items: Located[]): Located[][] {
  return [...groupBy(items, ({ item }) => item.fingerprint).values()];
}

function answers(certificate: Located, request: Located): boolean {
  return !request.item.renewal?.earlier.includes(certificate.item.fingerprint);
}

export function entriesOfKeyPair(items: Located[]): Entry[] {
  const sorted = [...items].sort((a, b) => byArrival(a.bundle, b.bundle));
  const all = (of: ItemSummary['of']): Located[] => sorted.filter(({ item }) => item.of === of);
  const [certificates, keys, publicKeys] = [all('certificate'), all('key'), all('public-key')];
  const requests = byFingerprint(all('request'));
  const answeredBy = (certificate: Located): Located[][] =>
    requests.filter((copies) => copies.every((request) => answers(certificate, request)));
  const answered = new Set(certificates.flatMap(answeredBy));
  const halves = [...keys, ...publicKeys];
  const entries = [
    ...byFingerprint(certificates).flatMap((copies) =>
      toEntry(keys.length > 0 ? 'identity' : 'certificate', copies, [
        ...halves,
        ...copies.slice(0, 1).flatMap(answeredBy).flat(),
      ]),
    ),
    ...requests
      .filter((copies) => !answered.has(copies))
      .flatMap((copies) => toEntry('request', copies, halves)),
  ];
  if (entries.length > 0) return entries;
  if (keys.length > 0) return toEntry('key', keys, publicKeys);
  return [...toEntry('public-key', publicKeys, []), ...toEntry('file', all('file'), [])];
}
