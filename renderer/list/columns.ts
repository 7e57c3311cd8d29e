import { taxNumberOf } from '../../common/entry-row';
import { t, translated } from '../../common/language/translate';
import { COLUMN_IDS, type ColumnId, type Layout } from '../../common/layout';
import type { EntryRow } from '../../preload/contract';

interface Column {
  label: string;
  /** With the gap to the next column. */
  width: number;
  /** What it is sorted by. */
  value: (row: EntryRow) => string | null;
}

export const COLUMNS: Record<ColumnId, Column> = {
  name: { label: t('Name'), width: 200, value: (row) => row.name },
  taxNumber: { label: t('Tax number'), width: 156, value: (row) => taxNumberOf(row)?.written ?? null },
  issuerName: { label: t('Issuer'), width: 144, value: (row) => row.issuerName },
  notAfter: { label: t('Expires'), width: 166, value: (row) => row.notAfter },
  keyLabel: { label: t('Key'), width: 100, value: (row) => row.keyLabel && translated(row.keyLabel) },
  tags: { label: t('Tags'), width: 120, value: (row) => row.tags.join(', ') || null },
  file: { label: t('File'), width: 150, value: (row) => row.fileNames.join(', ') || null },
  addedAt: { label: t('Added'), width: 110, value: (row) => row.addedAt },
};

export const COLUMN_WIDTH = { min: 60, max: 1200 };
const LEAST_NAME_WIDTH = 140;
/** The name and the expiry give way this far before the tax number is left out. */
const SQUEEZE = 90;

/** The columns that the user chose, and as many of the usual ones as there is room for. */
export function columnsShown({ shown, widths }: Layout, room: number, hasTaxNumbers: boolean): ColumnId[] {
  const widthOf = (id: ColumnId): number => widths?.[id] ?? COLUMNS[id].width;
  const chosen = new Set(COLUMN_IDS.filter((id) => id === 'name' || (shown?.[id] ?? id === 'notAfter')));
  let left = room - [...chosen].reduce((sum, id) => sum + widthOf(id), 0);
  if (hasTaxNumbers && shown?.taxNumber === undefined) {
    if (left + SQUEEZE >= widthOf('taxNumber')) chosen.add('taxNumber');
    left -= widthOf('taxNumber');
  }
  for (const id of ['issuerName', 'keyLabel'] as const)
    if (shown?.[id] === undefined && (left -= widthOf(id)) >= 0) chosen.add(id);
  return COLUMN_IDS.filter((id) => chosen.has(id));
}

/** Until a column is resized, the name takes the spare room, and the others shrink where there is none. */
export function gridTemplate(columns: ColumnId[], { widths }: Layout): string {
  const track = (id: ColumnId): string => {
    const { width } = COLUMNS[id];
    if (widths) return `${widths[id] ?? width}px`;
    if (id === 'name') return `minmax(${columns.length > 4 ? 170 : LEAST_NAME_WIDTH}px, 3fr)`;
    const least = id === 'taxNumber' ? width : Math.round(width * 0.8);
    return `minmax(${least}px, ${id === 'issuerName' ? '2fr' : `${width}px`})`;
  };
  return columns.map(track).join(' ');
}
