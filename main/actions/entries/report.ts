// The list as a table for people: a workbook, or text and HTML for the clipboard.

import type { CellObject } from '@e965/xlsx';
import { daysUntil } from '../../../common/days';
import { distinguisher } from '../../../common/distinctions';
import { taxNumberOf } from '../../../common/entry-row';
import { DAY_MS, type Horizon, type Standing, horizonAt, standingOf } from '../../../common/expiry';
import { translated } from '../../../common/language/sentences';
import { isWithdrawn } from '../../../common/revocation';
import { inert } from '../inert-text';
import type { EntryRow } from '../views';

type Cell = string | number | Date | null;

export interface Report {
  header: string[];
  lines: Cell[][];
}

/** @shown */
const STANDINGS: Record<Standing, string> = {
  'no-certificate': 'No certificate',
  replaced: 'Replaced',
  expired: 'Expired',
  expiring: 'Expires soon',
  'not-yet-valid': 'Not valid yet',
  valid: 'In date',
};

/** Excel counts days from the end of 1899, and holds this many characters in a cell. */
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const LONGEST_CELL = 32_767;

/** The day on the user's own calendar, as midnight UTC. */
function dayOf(time: string): Date {
  const moment = new Date(time);
  return new Date(Date.UTC(moment.getFullYear(), moment.getMonth(), moment.getDate()));
}

const isoDay = (day: Date): string => day.toISOString().replace(/T.*/, '');

/** @shown */
function statusOf(row: EntryRow, horizon: Horizon): string {
  if (row.trashedAt) return 'In the trash';
  if (isWithdrawn(row.revocation)) return row.revocation?.status === 'revoked' ? 'Revoked' : 'On hold';
  return STANDINGS[standingOf(row, horizon)];
}

export function reportOf(rows: EntryRow[], warningDays: number, now = Date.now()): Report {
  const horizon = horizonAt(now, warningDays);
  const distinctionOf = distinguisher(rows, (time) => isoDay(dayOf(time)));
  /** @shown */
  const columns: [title: string, read: (row: EntryRow) => Cell][] = [
    ['Name', (row) => row.name],
    ['Tax number', (row) => taxNumberOf(row)?.written ?? null],
    ['Expires', (row) => (row.notAfter === null ? null : dayOf(row.notAfter))],
    ['Days left', (row) => (row.notAfter === null ? null : daysUntil(row.notAfter, now))],
    ['Status', (row) => translated(statusOf(row, horizon))],
    ['Kind', (row) => [translated(row.profile ?? ''), ...distinctionOf(row)].filter(Boolean).join(', ')],
    ['Responsible', (row) => row.responsible],
    ['Issuer', (row) => row.issuerName],
    ['Tags', (row) => row.tags.join(', ')],
    ['File', (row) => row.fileNames.join(', ')],
  ];
  const cellsOf = (row: EntryRow): Cell[] =>
    columns
      .map(([, read]) => read(row))
      .map((cell) => (typeof cell === 'string' ? inert(cell).slice(0, LONGEST_CELL) || null : cell));
  return { header: columns.map(([title]) => translated(title)), lines: rows.map(cellsOf) };
}

const textOf = (cell: Cell | undefined): string => (cell instanceof Date ? isoDay(cell) : String(cell ?? ''));

function sheetCell(cell: Cell): CellObject | null {
  if (cell === null) return null;
  if (typeof cell === 'string') return { t: 's', v: cell, z: '@' };
  // Excel shows format 14 in its reader's regional form.
  return cell instanceof Date
    ? { t: 'n', v: (cell.getTime() - EXCEL_EPOCH) / DAY_MS, z: 'm/d/yy' }
    : { t: 'n', v: cell };
}

export async function asWorkbook({ header, lines }: Report): Promise<Uint8Array> {
  const { utils, write } = await import('@e965/xlsx');
  const all = [header, ...lines];
  const sheet = utils.aoa_to_sheet(all.map((line) => line.map(sheetCell)));
  sheet['!cols'] = header.map((_, at) => ({
    wch: Math.min(50, 4 + all.reduce((widest, line) => Math.max(widest, textOf(line[at]).length), 0)),
  }));
  sheet['!autofilter'] = { ref: sheet['!ref'] ?? 'A1' };
  const book = utils.book_new(sheet, translated('Certificates'));
  return write(book, { type: 'buffer', bookType: 'xlsx', bookSST: true, compression: true }) as Uint8Array;
}

/** A spreadsheet would run text that starts like a formula, and reads on past the cell's end after an opening quote. */
function pastedText(cell: Cell): string {
  return typeof cell === 'string' && /^\s*[=+\-@＝＋－＠"]/.test(cell) ? `'${cell}` : textOf(cell);
}

function htmlCell(cell: Cell, tag: 'th' | 'td'): string {
  const text = pastedText(cell).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  // Without this, Excel rounds a long tax number and drops its leading zero.
  const style = typeof cell === 'string' ? ` style='mso-number-format:"\\@"'` : '';
  return `<${tag} align="left"${style}>${text}</${tag}>`;
}

/** Columns that no row fills are left out. */
export function asClipboardTable({ header, lines }: Report): { text: string; html: string } {
  const filled = header.map((_, at) => lines.some((line) => line[at] !== null));
  const table = [header, ...lines].map((line: Cell[]) => line.filter((_, at) => filled[at]));
  const htmlLines = table.map(
    (line, at) => `<tr>${line.map((cell) => htmlCell(cell, at ? 'td' : 'th')).join('')}</tr>`,
  );
  return {
    text: table.map((line) => `${line.map(pastedText).join('\t')}\r\n`).join(''),
    html: `<meta charset="utf-8"><table cellpadding="4">${htmlLines.join('')}</table>`,
  };
}
