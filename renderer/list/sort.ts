import type { Order } from '../../common/layout';
import type { EntryRow } from '../../preload/contract';
import { COLUMNS } from './columns';

/** Rows without a value come last in either direction; so do replaced ones by expiry, which no longer matters. */
export function sortRows(
  rows: EntryRow[],
  { column, descending }: Order,
  locale: string | undefined,
): EntryRow[] {
  const byExpiry = column === 'notAfter';
  const compare =
    byExpiry || column === 'addedAt'
      ? (a: string, b: string) => (a < b ? -1 : Number(a > b))
      : new Intl.Collator(locale, { numeric: true }).compare;
  const direction = descending ? -1 : 1;
  return rows
    .map((row) => {
      const value = COLUMNS[column].value(row);
      return { row, value: value ?? '', rank: byExpiry && row.replacedBy ? 2 : value === null ? 1 : 0 };
    })
    .sort((a, b) => a.rank - b.rank || direction * compare(a.value, b.value))
    .map(({ row }) => row);
}
