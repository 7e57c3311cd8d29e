// A spreadsheet of file names and passwords.
//
// Its separator, code page and columns are often ambiguous. They need no guessing: a password either opens its file
// or does not, so every reading of a row becomes a candidate, the likeliest first.

import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { asBuffer } from '../../engine/bytes';
import { KeyfoldError } from '../../engine/errors';
import { decodeText } from '../../engine/text/decode';

const SEPARATORS = [',', ';', '\t', '|'];
/** What Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" are written in, by locale. */
const CODE_PAGES = [
  ...[
    '1252',
    '1250',
    '1251',
    '1253',
    '1254',
    '1255',
    '1256',
    '1257',
    '1258',
    '874',
    '932',
    '936',
    '949',
    '950',
  ],
  ...['850', '437', '852', '866', 'macintosh'],
];
const PASSWORD_HEADING =
  /pass|pwd|kennwort|contrase|clave|senha|wachtwoord|has[lł]o|heslo|jelsz|salasana|l[öo]senord|adgangskode|[şs]ifre|parol|пароль|κωδικ|密码|密碼|パスワード|비밀번호|^pin$/i;
const MAX_CANDIDATES = 48;

export interface PasswordList {
  /** How many rows have two cells or more. */
  rows: number;
  /** For each file that the list names, by its position, the passwords to try. */
  passwords: Map<number, string[]>;
}

function decodings(bytes: Uint8Array): string[] {
  const buffer = asBuffer(bytes);
  if (buffer.toString('latin1', 0, 4) === 'PK\x03\x04' || buffer.toString('hex', 0, 4) === 'd0cf11e0') {
    throw new KeyfoldError(
      'unrecognized',
      'The password list is a workbook. Save it as CSV and choose that file.',
    );
  }
  const isUnicode = buffer.includes(0) || Buffer.from(buffer.toString()).equals(buffer);
  return isUnicode ? [decodeText(bytes)] : [...new Set(CODE_PAGES.map((page) => iconv.decode(buffer, page)))];
}

function tablesOf(text: string): { separator: string; rows: string[][] }[] {
  const lines = text.replace(/\r\n?/g, '\n');
  // The second reading is for a list typed by hand, where a quote is part of a password.
  return ['"', '\0'].flatMap((quoteChar) =>
    SEPARATORS.filter((separator) => lines.includes(separator)).map((separator) => ({
      separator,
      rows: Papa.parse<string[]>(lines, { delimiter: separator, newline: '\n', quoteChar }).data.filter(
        (row) => row.filter((cell) => cell.trim()).length > 1,
      ),
    })),
  );
}

const pathKey = (name: string): string =>
  name
    .trim()
    .replace(/^['"]|"$/g, '')
    .trim()
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('\\', '/');
const lastPart = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Finds the files that a cell names: by name, with or without its extension; among namesakes, by folder. */
function fileFinder(names: string[]): (cell: string) => number[] {
  const paths = names.map((name) => `/${pathKey(name)}`);
  const byName = new Map<string, number[]>();
  for (const [index, path] of paths.entries()) {
    for (const key of new Set([lastPart(path), lastPart(path).replace(/(?<=.)\.[^.]+$/, '')])) {
      const namesakes = byName.get(key);
      if (namesakes) namesakes.push(index);
      else byName.set(key, [index]);
    }
  }
  return (cell) => {
    const parts = pathKey(cell).split('/');
    let found = byName.get(parts.at(-1) ?? '') ?? [];
    for (let depth = 2; depth <= parts.length && found.length > 1; depth++) {
      const narrower = found.filter((index) => paths[index]?.split('/').at(-depth) === parts.at(-depth));
      if (narrower.length > 0) found = narrower;
    }
    return found;
  };
}

/** A cell as it stands, and without what spreadsheets put around text to keep it from being a number or a formula. */
function readingsOf(cell: string): string[] {
  const bare = cell.trim().replace(/^="(.*)"$|^"(.*)"$|^'(.+)$/s, '$1$2$3');
  return [cell, bare];
}

function candidatesIn(
  row: string[],
  nameColumn: number,
  passwordColumn: number,
  separator: string,
): string[] {
  const after = row.slice(nameColumn + 1);
  // The last candidate is the rest of the row, for a password that holds the separator and was not quoted.
  const cells = [row[passwordColumn] ?? '', ...after, ...row.slice(0, nameColumn), after.join(separator)];
  return cells.filter((cell) => cell.trim()).flatMap(readingsOf);
}

export function readPasswordList(bytes: Uint8Array, fileNames: string[]): PasswordList {
  const filesNamed = fileFinder(fileNames);
  const candidates = new Map<number, Set<string>>();
  let best = { rows: 0, matches: 0 };
  for (const { separator, rows } of decodings(bytes).flatMap(tablesOf)) {
    let passwordColumn = -1;
    let matches = 0;
    let headings = 0;
    for (const row of rows) {
      const named = row.map(filesNamed);
      if (named.some((files) => files.length > 0)) matches++;
      else if (matches === 0 && row.some((cell) => PASSWORD_HEADING.test(cell))) {
        [passwordColumn, headings] = [row.findIndex((cell) => PASSWORD_HEADING.test(cell)), 1];
      }
      for (const [column, files] of named.entries()) {
        for (const file of column === passwordColumn && named.filter((other) => other.length > 0).length > 1
          ? []
          : files) {
          const found = candidatesIn(row, column, column === passwordColumn ? -1 : passwordColumn, separator);
          candidates.set(file, new Set([...(candidates.get(file) ?? []), ...found].slice(0, MAX_CANDIDATES)));
        }
      }
    }
    if (matches > best.matches) best = { rows: rows.length - headings, matches };
  }
  if (best.matches === 0) {
    throw new KeyfoldError(
      'invalid',
      'No row of the password list names one of these files. Each row needs a file name and a password.',
    );
  }
  return { rows: best.rows, passwords: new Map([...candidates].map(([file, found]) => [file, [...found]])) };
}
