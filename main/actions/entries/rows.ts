import type { RevocationView } from '../../../common/entry-row';
import { translated } from '../../../common/language/sentences';
import { usageWords } from '../../engine/extensions/usages';
import type { Catalog } from '../../library/catalog/catalog';
import { type Entry, isTrashed, keysOf, nameOf } from '../../library/catalog/entries';
import type { Library } from '../../library/library';
import type { EntryRow } from '../views';
import { requireEntry } from './find';

/** @shown */
const WITHOUT_HOLDER: Partial<Record<Entry['kind'], string>> = {
  key: 'Private key without a certificate',
  'public-key': 'Public key',
  file: 'No keys or certificates',
};

export function revocationView({
  status,
  reason,
  revokedAt,
  source,
  checkedAt,
}: RevocationView): RevocationView {
  return { status, reason, revokedAt, source, checkedAt };
}

function passwordStateOf(entry: Entry): EntryRow['passwordState'] {
  const states = [...entry.own, ...keysOf(entry)].map(({ bundle }) => bundle.password);
  return (['remembered', 'not-remembered'] as const).find((state) => states.includes(state)) ?? 'none';
}

export function rowOf(catalog: Catalog, entry: Entry): EntryRow {
  const { id, kind, item, labels, addedAt } = entry;
  const { holder, certificate } = item;
  const name = nameOf(entry);
  const parts = [...entry.absorbed, ...entry.own];
  const items = parts.map((part) => part.item);
  const suggestion = catalog.suggestionFor(id);
  const checked = catalog.lastCheckOf(entry);
  return {
    id,
    kind,
    name,
    subtitle: holder?.names.find((other) => other !== name) ?? translated(WITHOUT_HOLDER[kind] ?? ''),
    identifiers: holder?.identifiers ?? [],
    numbers: holder?.numbers ?? [],
    responsible: holder?.responsible ?? null,
    profile: holder?.profile ?? null,
    unit: holder?.unit ?? null,
    uses: certificate?.purposes.map(usageWords) ?? [],
    fileNames: [...new Set(parts.flatMap(({ bundle }) => bundle.fileName ?? []))],
    subject: holder?.subject ?? null,
    discreetSubject: holder?.discreetSubject,
    issuer: certificate?.issuer ?? null,
    issuerName: certificate?.issuerName ?? null,
    serial: certificate?.serial ?? null,
    sha256: certificate ? item.fingerprint : null,
    sha1: certificate?.sha1 ?? null,
    notBefore: certificate?.notBefore ?? null,
    notAfter: certificate?.notAfter ?? null,
    altNames: holder?.altNames ?? [],
    aliases: [...new Set(items.flatMap(({ aliases = [] }) => aliases))],
    providers: [...new Set(items.flatMap(({ provider }) => provider ?? []))],
    keyLabel: item.keyLabel,
    hasKey: kind === 'identity' || keysOf(entry).length > 0,
    passwordState: passwordStateOf(entry),
    isAuthority: certificate?.isAuthority ?? false,
    tags: labels.tags?.value ?? [],
    notes: labels.notes?.value ?? '',
    address: labels.address?.value || null,
    revocation: checked ? revocationView(checked) : null,
    replacedBy: catalog.replacementOf(id),
    mayBeReplacedBy: suggestion?.id ?? null,
    differences: suggestion?.differences ?? [],
    keptCurrent: labels.keptCurrent?.value ?? false,
    addedAt,
    trashedAt: isTrashed(entry) ? (labels.trashed?.at ?? null) : null,
  };
}

export function entryRow({ library: { catalog } }: { library: Library }, id: string): EntryRow {
  return rowOf(catalog, requireEntry(catalog, id));
}

function soonestExpiryFirst(a: Entry, b: Entry): number {
  const aEnd = a.item.certificate?.notAfter ?? '~';
  const bEnd = b.item.certificate?.notAfter ?? '~';
  return (aEnd === bEnd ? a.id < b.id : aEnd < bEnd) ? -1 : 1;
}

/** Every entry, the trash included, in the order of the list. */
export function listedEntries(catalog: Catalog): Entry[] {
  return [...catalog.entries()].sort(soonestExpiryFirst);
}

/** Needs no unlocking. */
export function listEntries({ library: { catalog } }: { library: Library }): EntryRow[] {
  return listedEntries(catalog).map((entry) => rowOf(catalog, entry));
}
