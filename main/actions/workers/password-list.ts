// A spreadsheet of passwords, with or without the names of their files.
//
// Its separator, code page and columns are often ambiguous. They need no guessing: a password either opens its file
// or does not, so every reading of a row becomes a candidate, the likeliest first.

import { KeyfoldError, hasCode } from '../../engine/errors';
import { rankRows } from './resemblance';
import { type Table, isWide, readSpreadsheet } from './spreadsheet';

const PASSWORD_HEADING =
  /pass|pwd|kennwort|contrase|clave|senha|wachtwoord|has[lł]o|heslo|jelsz|salasana|l[öo]senord|adgangskode|[şs]ifre|parol|пароль|κωδικ|密码|密碼|パスワード|비밀번호|^pin$/i;
const MAX_CANDIDATES = 48;

const MAX_GUESSES = 20_000;
const FILE_NAME = /\.(pfx|p12|pem|p8|key|jks|jceks|keystore|zip|ovpn|mobileconfig)["']?$/i;
const WHAT_A_LIST_IS =
  'A list has a row for each file or client: the password, and beside it the file’s name, or the client’s name or tax number.';

export interface PasswordList {
  /** How many rows it has, without titles and headings. */
  rows: number;
  /** For each file that a row is about, by its position, the passwords to try. */
  passwords: Map<number, string[]>;
  /** From the rows that only resemble a file's name, or are vague. */
  likely: Map<number, string[]>;
  /** From the rows that name no file, to be tried on every file. */
  guesses: string[];
}

interface Row {
  cells: string[];
  /** It has one cell, or none under the password's heading. Its cells are tried, but it has no wrong password to report. */
  isVague: boolean;
  /** By the heading above it, or -1. */
  passwordColumn: number;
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

function addTo(candidates: Map<number, string[]>, file: number, found: string[]): void {
  candidates.set(file, [...new Set([...(candidates.get(file) ?? []), ...found])].slice(0, MAX_CANDIDATES));
}

interface Reading {
  rows: number;
  /** How many rows name one of the files. */
  matches: number;
  /** How well the rows agree on their number of cells, which they do under the right separator. */
  regularity: number;
  /** The rows that have no file name with an extension. */
  loose: Row[];
  /** Whether one of those is more than a title or a heading. */
  needsGuessing: boolean;
  /** The rows about a file that is not there under that name. */
  stray: Row[];
}

/** Adds the passwords of the rows that name a file to `list`. */
function readTable(
  { separator, rows: all, width }: Table,
  filesNamed: (cell: string) => number[],
  list: PasswordList,
): Reading {
  const isWideRow = (row: string[]): boolean => isWide(row.slice(0, width));
  const hasFileName = (row: string[]): boolean => row.some((cell) => FILE_NAME.test(cell.trim()));
  const wide = all.filter(isWideRow);
  // Among wider rows, a lone cell is mostly a title or a row without its password.
  const rows = 2 * wide.length < all.length && !wide.some(hasFileName) ? all : wide;
  const named = rows.map((row) => (isWideRow(row) ? row.map(filesNamed) : []));
  const firstData = rows.findIndex(
    (row, index) => hasFileName(row) || named[index]?.some((files) => files.length > 0),
  );
  const headingAt = rows
    .slice(0, firstData < 0 ? 10 : firstData)
    .findIndex((row) => row.some((cell) => PASSWORD_HEADING.test(cell.trim()) && !/\d/.test(cell)));
  const passwordColumn = rows[headingAt]?.findLastIndex((cell) => PASSWORD_HEADING.test(cell.trim())) ?? -1;
  const rowOf = (cells: string[]): Row => ({
    cells,
    passwordColumn,
    isVague: !isWideRow(cells) || (passwordColumn >= 0 && !cells[passwordColumn]?.trim()),
  });

  const reading: Reading = {
    rows: rows.length - headingAt - 1,
    matches: 0,
    regularity: 0,
    loose: [],
    needsGuessing: false,
    stray: [],
  };
  for (const [index, cells] of rows.entries()) {
    const row = rowOf(cells);
    const columns = [...(named[index] ?? []).entries()].filter(([, files]) => files.length > 0);
    for (const [column, files] of columns) {
      if (column === passwordColumn && columns.length > 1) continue;
      const found = candidatesIn(cells, column, column === passwordColumn ? -1 : passwordColumn, separator);
      for (const file of files) addTo(row.isVague ? list.likely : list.passwords, file, found);
    }
    if (columns.length > 0) reading.matches++;
    if (isWideRow(cells) && cells.length === rows[rows.length >> 1]?.length) reading.regularity++;
    if (!hasFileName(cells)) {
      // What seems to be a heading may be a client called "Compass", so it is kept too.
      reading.loose.push(row);
      reading.needsGuessing ||= index > headingAt || rows.length === 1;
    } else if (columns.length === 0) reading.stray.push({ ...row, isVague: true });
  }
  if (rows !== all)
    reading.loose.push(...all.filter((row) => !isWideRow(row) && !hasFileName(row)).map(rowOf));
  return reading;
}

/** The password column first, and without a heading the last one. */
function passwordsIn({ cells, passwordColumn }: Row): string[] {
  return [cells[passwordColumn] ?? '', ...[...cells].reverse()].filter((cell) => cell.trim());
}

function addResembling(rows: Row[], fileNames: string[], list: PasswordList): void {
  const about = rows.map(({ cells, passwordColumn }) =>
    cells.filter((_, column) => column !== passwordColumn).map((cell) => cell.trim().replace(FILE_NAME, '')),
  );
  for (const [file, best] of rankRows(about, fileNames).entries()) {
    for (const { row: index, isSure } of best) {
      const row = rows[index] as Row;
      const candidates = isSure && !row.isVague ? list.passwords : list.likely;
      addTo(candidates, file, passwordsIn(row).flatMap(readingsOf));
    }
  }
}

/** Every row's likeliest cell comes before any row's second. */
function guessesFrom(rows: Row[]): string[] {
  const byRank: string[][] = [];
  for (const row of rows)
    for (const [rank, cell] of passwordsIn(row).entries()) (byRank[rank] ??= []).push(...readingsOf(cell));
  return byRank.flat();
}

export async function readPasswordList(bytes: Uint8Array, fileNames: string[]): Promise<PasswordList> {
  const filesNamed = fileFinder(fileNames);
  const list: PasswordList = { rows: 0, passwords: new Map(), likely: new Map(), guesses: [] };
  const best: Row[][] = [];
  const others: Row[][] = [];
  const sheets = await readSpreadsheet(bytes).catch((error: unknown) => {
    throw hasCode(error, 'unrecognized')
      ? new KeyfoldError(error.code, `${error.message} ${WHAT_A_LIST_IS}`)
      : error;
  });
  if (sheets.flat().every(({ rows }) => rows.length === 0))
    throw new KeyfoldError('invalid', `The password list is empty. ${WHAT_A_LIST_IS}`);
  for (const tables of sheets) {
    const [first, ...rest] = tables
      .map((table) => readTable(table, filesNamed, list))
      .sort((a, b) => b.matches - a.matches || b.regularity - a.regularity);
    const resembling = list.likely.size;
    // A file is often renamed on its way, as to "acme (1).pfx".
    if (first?.stray.length) addResembling(first.stray, fileNames, list);
    if (!first || (first.matches === 0 && !first.needsGuessing && list.likely.size === resembling)) continue;
    list.rows += first.rows;
    if (!first.needsGuessing) continue;
    best.push(first.loose);
    // A comma in one of a few passwords looks like a separator, so a poor fit keeps every other reading too.
    const isRival = ({ regularity }: Reading): boolean =>
      2 * regularity >= first.regularity || first.regularity < 10;
    for (const reading of rest.filter(isRival)) others.push(reading.loose);
  }
  if (list.passwords.size + list.likely.size + best.length === 0)
    throw new KeyfoldError(
      'invalid',
      `No row of the password list names one of these files. ${WHAT_A_LIST_IS}`,
    );
  addResembling(best.flat(), fileNames, list);
  list.guesses = [...new Set([...guessesFrom(best.flat()), ...guessesFrom(others.flat())])].slice(
    0,
    MAX_GUESSES,
  );
  return list;
}
