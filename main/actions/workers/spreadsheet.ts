// Reads a workbook or a CSV file as rows of text.

import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { asBuffer } from '../../engine/bytes';
import { KeyfoldError } from '../../engine/errors';
import { LIMITS } from '../../engine/limits';
import { decodeText } from '../../engine/text/decode';

const SEPARATORS = [',', ';', '\t', '|'];
/** What Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" are written in, by locale. */
const CODE_PAGES =
  '1252 1250 1251 1253 1254 1255 1256 1257 1258 874 932 936 949 950 850 437 852 866 macintosh';
/** A workbook does not say in which regional form its author saw a date. */
const DATE_FORMATS = [
  'dd/mm/yyyy',
  'dd\\.mm\\.yyyy',
  'dd-mm-yyyy',
  'd/m/yyyy',
  'm/d/yyyy',
  'yyyy-mm-dd',
  'dd/mm/yy',
];
const MAX_WORKBOOK_BYTES = 64 * 2 ** 20;
const MAX_COLUMNS = 256;

/** One sheet, or one way to read a text file. No row is empty. */
export interface Table {
  separator: string;
  rows: string[][];
  /** From this column on, a row has only other readings of its numbers. */
  width?: number;
}

/** Each sheet of the file, as the ways in which it can be read, the likeliest first. */
export type Sheets = Table[][];

const isFilled = (row: string[]): boolean => row.some((cell) => cell.trim());
export const isWide = (row: string[]): boolean => row.filter((cell) => cell.trim()).length > 1;

function decodings(bytes: Uint8Array): string[] {
  const buffer = asBuffer(bytes);
  const isUnicode = buffer.includes(0) || Buffer.from(buffer.toString()).equals(buffer);
  if (isUnicode) return [decodeText(bytes)];
  // UTF-8 is among them, for a file that one stray byte has spoiled.
  return [...new Set([...CODE_PAGES.split(' '), 'utf8'].map((page) => iconv.decode(buffer, page)))];
}

function tablesOf(text: string): Table[] {
  const lines = text.replace(/\r\n?/g, '\n');
  // The second reading is for a list typed by hand, where a quote is part of a password.
  return ['"', '\0'].flatMap((quoteChar) =>
    // The last separator is in no text, and so reads one cell a line.
    [...SEPARATORS.filter((separator) => lines.includes(separator)), '\x1f'].map((separator) => ({
      separator,
      rows: Papa.parse<string[]>(lines, { delimiter: separator, newline: '\n', quoteChar }).data.filter(
        isFilled,
      ),
    })),
  );
}

/** SheetJS would unpack whatever a workbook claims to hold, so it gets one that is already unpacked, within limits. */
async function unpacked(workbook: Uint8Array): Promise<Uint8Array> {
  const [{ listZip, readZipped }, { zipSync }] = await Promise.all([
    import('./unpack-zip'),
    import('fflate'),
  ]);
  const parts: Record<string, Uint8Array> = {};
  let room = MAX_WORKBOOK_BYTES;
  for (const file of await listZip(workbook, { bytes: Infinity, files: LIMITS.itemsPerFile })) {
    if (/\.(png|jpe?g|gif|emf|wmf)$/i.test(file.filename)) continue;
    if ((room -= file.uncompressedSize) < 0) {
      throw new KeyfoldError(
        'too-large',
        'The workbook is too large. Copy the list to a new workbook, and choose that.',
      );
    }
    parts[file.filename] = await readZipped(file);
  }
  return zipSync(parts, { level: 0 });
}

async function readWorkbook(bytes: Uint8Array, isZip: boolean): Promise<Sheets> {
  const { SSF, read, utils } = await import('@e965/xlsx');
  const options = {
    type: 'buffer',
    cellFormula: false,
    cellHTML: false,
    cellNF: true,
    sheetRows: LIMITS.itemsPerFile,
  } as const;
  const workbook = read(asBuffer(isZip ? await unpacked(bytes) : bytes), options);
  return Object.values(workbook.Sheets).map((sheet) => {
    const rows = new Map<number, { shown: string[]; otherwise: string[] }>();
    // By the cells that exist: a sheet's stated range may have billions.
    for (const address of Object.keys(sheet).filter((key) => !key.startsWith('!'))) {
      const { r, c } = utils.decode_cell(address);
      const {
        t: type,
        v: value = '',
        w: shown = String(value),
        z: format = '',
      } = sheet[address] as { t: string; v?: unknown; w?: string; z?: string };
      if (c >= MAX_COLUMNS || type === 'e') continue;
      const row = rows.get(r) ?? { shown: [], otherwise: [] };
      rows.set(r, row);
      row.shown[c] = shown;
      if (type !== 'n') continue;
      // Excel shows twelve digits as 1.23457E+11, and much of the world sees a decimal comma.
      const swapped = shown.replace(/[.,]/g, (sign) => (sign === '.' ? ',' : '.'));
      const dates = SSF.is_date(format)
        ? DATE_FORMATS.map((local) => SSF.format(local, value) as string)
        : [];
      row.otherwise.push(...[String(value), swapped, ...dates].filter((reading) => reading !== shown));
    }
    const width = [...rows.values()].reduce((widest, { shown }) => Math.max(widest, shown.length), 0);
    const cells = [...rows]
      .sort(([a], [b]) => a - b)
      .map(([, { shown, otherwise }]) => [
        ...Array.from({ length: width }, (_, c) => shown[c] ?? ''),
        ...otherwise,
      ]);
    return [{ separator: '', rows: cells.filter(isFilled), width }];
  });
}

/** A number cell is taken as it is displayed. Other readings of it follow the row's last column. */
export async function readSpreadsheet(bytes: Uint8Array): Promise<Sheets> {
  const head = asBuffer(bytes).toString('hex', 0, 4);
  if (head !== '504b0304' && head !== 'd0cf11e0') {
    const texts = decodings(bytes);
    // eslint-disable-next-line no-control-regex
    const isText = !/^%PDF-|[\x01-\x08\x0e-\x19]/.test(texts[0] ?? '');
    if (isText) return [texts.flatMap(tablesOf)];
    throw new KeyfoldError('unrecognized', 'This file is neither a workbook nor a CSV file.');
  }
  try {
    return await readWorkbook(bytes, head === '504b0304');
  } catch (error) {
    if (error instanceof KeyfoldError && error.code === 'too-large') throw error;
    if (error instanceof Error && /password|encrypt/i.test(error.message)) {
      throw new KeyfoldError(
        'unsupported',
        'The workbook has a password of its own. Save a copy without it, and choose that.',
      );
    }
    throw new KeyfoldError(
      'unrecognized',
      'This file is no workbook, or it is damaged. Save it again as .xlsx or CSV.',
    );
  }
}
