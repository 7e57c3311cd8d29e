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
  /** From the rows that only resemble a file's name, or whose password is left blank. */
  likely: Map<number, string[]>;
  /** From the rows that name no file, to be tried on every file. */
  guesses: string[];
}

/** A row that has no file name with an extension. */
interface LooseRow {
  cells: string[];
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

/** Its other cells are still tried, but the list cannot be said to have a wrong password for the file. */
function isLeftBlank({ cells, passwordColumn }: LooseRow): boolean {
  return passwordColumn >= 0 && !cells[passwordColumn]?.trim();
}

interface Reading {
  rows: number;
  /** How many rows name one of the files. */
  matches: number;
  /** How well the rows agree on their number of cells, which they do under the right separator. */
  regularity: number;
  loose: LooseRow[];
  /** Whether a row is about something other than a file name, and not only a name without its extension. */
  needsGuessing: boolean;
}

/** Adds the passwords of the rows that name a file to `list`. */
function readTable(
  { separator, rows: all }: Table,
  filesNamed: (cell: string) => number[],
  list: PasswordList,
): Reading {
  const wide = all.filter(isWide);
  // Among wider rows, a lone cell is a title or a row without its password.
  const isOneColumn = wide.length === 0;
  const rows = isOneColumn ? all : wide;
  const named = rows.map((row) => (isOneColumn ? [] : row.map(filesNamed)));
  const isData = (row: string[], index: number): boolean =>
    row.some((cell) => FILE_NAME.test(cell.trim())) || (named[index] ?? []).some((files) => files.length > 0);
  const firstData = rows.findIndex(isData);
  const headingAt = rows
    .slice(0, firstData < 0 ? 10 : firstData)
    .findIndex((row) => row.some((cell) => PASSWORD_HEADING.test(cell.trim()) && !/\d/.test(cell)));
  const passwordColumn = rows[headingAt]?.findLastIndex((cell) => PASSWORD_HEADING.test(cell.trim())) ?? -1;

  const reading: Reading = {
    rows: rows.length - headingAt - 1,
    matches: 0,
    regularity: 0,
    loose: [],
    needsGuessing: false,
  };
  for (const [index, row] of rows.entries()) {
    const columns = [...(named[index] ?? []).entries()].filter(([, files]) => files.length > 0);
    const candidates = isLeftBlank({ cells: row, passwordColumn }) ? list.likely : list.passwords;
    for (const [column, files] of columns) {
      if (column === passwordColumn && columns.length > 1) continue;
      const found = candidatesIn(row, column, column === passwordColumn ? -1 : passwordColumn, separator);
      for (const file of files) addTo(candidates, file, found);
    }
    if (columns.length > 0) reading.matches++;
    if (!isOneColumn && row.length === rows[rows.length >> 1]?.length) reading.regularity++;
    if (row.some((cell) => FILE_NAME.test(cell.trim()))) continue;
    // What seems to be a heading may be a client called "Compass", so it is kept too.
    reading.loose.push({ cells: row, passwordColumn });
    reading.needsGuessing ||= columns.length === 0 && (index > headingAt || rows.length === 1);
  }
  return reading;
}

/** The password column first, and without a heading the last one. */
function passwordsIn({ cells, passwordColumn }: LooseRow): string[] {
  return [cells[passwordColumn] ?? '', ...[...cells].reverse()].filter((cell) => cell.trim());
}

function addResembling(rows: LooseRow[], fileNames: string[], list: PasswordList): void {
  const about = rows.map(({ cells, passwordColumn }) =>
    cells.filter((_, column) => column !== passwordColumn),
  );
  for (const [file, best] of rankRows(about, fileNames).entries()) {
    for (const { row: index, isSure } of best) {
      const row = rows[index] as LooseRow;
      const candidates = isSure && !isLeftBlank(row) ? list.passwords : list.likely;
      addTo(candidates, file, passwordsIn(row).flatMap(readingsOf));
    }
  }
}

/** Every row's likeliest cell comes before any row's second. */
function guessesFrom(rows: LooseRow[]): string[] {
  const byRank: string[][] = [];
  for (const row of rows)
    for (const [rank, cell] of passwordsIn(row).entries()) (byRank[rank] ??= []).push(...readingsOf(cell));
  return byRank.flat();
}

export async function readPasswordList(bytes: Uint8Array, fileNames: string[]): Promise<PasswordList> {
  const filesNamed = fileFinder(fileNames);
  const list: PasswordList = { rows: 0, passwords: new Map(), likely: new Map(), guesses: [] };
  const best: LooseRow[][] = [];
  const others: LooseRow[][] = [];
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
    if (!first || (first.matches === 0 && !first.needsGuessing)) continue;
    list.rows += first.rows;
    if (!first.needsGuessing) continue;
    best.push(first.loose);
    // A comma in one of a few passwords looks like a separator, so a poor fit keeps every other reading too.
    const isRival = ({ regularity }: Reading): boolean =>
      2 * regularity >= first.regularity || first.regularity < 10;
    for (const reading of rest.filter(isRival)) others.push(reading.loose);
  }
  if (list.rows === 0 && list.passwords.size === 0 && best.length === 0)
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
