import type { EntryRow } from '../../preload/contract';

export const COLUMNS = [
  { id: 'name', label: 'Name' },
  { id: 'issuerName', label: 'Issuer' },
  { id: 'notAfter', label: 'Expires' },
  { id: 'keyLabel', label: 'Key' },
] as const;

export interface Order {
  column: (typeof COLUMNS)[number]['id'];
  descending: boolean;
}

/** Rows without a value come last in either direction; so do replaced ones by expiry, which no longer matters. */
export function sortRows(
  rows: EntryRow[],
  { column, descending }: Order,
  locale: string | undefined,
): EntryRow[] {
  const byExpiry = column === 'notAfter';
  const compare = byExpiry
    ? (a: string, b: string) => (a < b ? -1 : Number(a > b))
    : new Intl.Collator(locale, { numeric: true }).compare;
  const rank = (row: EntryRow): number => (byExpiry && row.replacedBy ? 2 : row[column] === null ? 1 : 0);
  const direction = descending ? -1 : 1;
  return [...rows].sort((a, b) => rank(a) - rank(b) || direction * compare(a[column] ?? '', b[column] ?? ''));
}
