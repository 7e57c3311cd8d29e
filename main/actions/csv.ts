import Papa from 'papaparse';
import { inert } from './inert-text';

/** A spreadsheet runs a cell that starts with one of these, also after spaces or in its full-width form. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

export function toCsv(header: string[], rows: string[][]): string {
  const data = rows.map((row) => row.map((cell) => inert(cell, '\r\n\t')));
  // Quotes keep a cell whole where a spreadsheet also splits at semicolons or tabs.
  const body = Papa.unparse(data, {
    escapeFormulae: FORMULA_START,
    quotes: (cell: string) => /[;\t]/.test(cell),
  });
  return [header.join(','), ...(rows.length > 0 ? [body] : []), ''].join('\r\n');
}
