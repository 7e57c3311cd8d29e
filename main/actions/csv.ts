import Papa from 'papaparse';
import { inert } from './inert-text';

/** A spreadsheet runs a cell that starts with one of these, also after spaces or in its full-width form. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** For text that is pasted into a spreadsheet: one cell, and no formula. */
export function asCell(text: string): string {
  return inert(text)
    .replace(/^(?=")/, "'")
    .replace(FORMULA_START, "'$&");
}

export function toCsv(header: string[], rows: string[][]): string {
  const data = rows.map((row) => row.map((cell) => inert(cell, '\r\n\t')));
  // Quotes keep a cell whole where a spreadsheet also splits at semicolons or tabs.
  const body = Papa.unparse(data, {
    escapeFormulae: FORMULA_START,
    quotes: (cell: string) => /[;\t]/.test(cell),
  });
  return [header.join(','), ...(rows.length > 0 ? [body] : []), ''].join('\r\n');
}
