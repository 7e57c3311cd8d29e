// Which of many rows, such as a list's clients, a file is likely to be about.

const LIKELIEST_ROWS = 5;
/** A word that more rows than this have, such as "Ltd", says nothing about a file. */
const MAX_ROWS_OF_A_WORD = 50;
/** Digits in a row, from which on they are a tax number and no date or counter. */
const TAX_NUMBER = /^\d{7,}$/;

export interface Resemblance {
  row: number;
  /** The file's name has the row's tax number, or the file or its folder is called as this row's client and no other's. */
  isSure: boolean;
}

const isLetters = (word: string): boolean => /\D/.test(word);

/** Words without accents or case, and numbers without punctuation or leading zeros. */
function wordsOf(text: string): string[] {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const numbers = [/\d(?:[./_ -]?\d)*/g, /\d(?:[./-]?\d)*/g, /\d+/g]
    .flatMap((pattern) => plain.match(pattern) ?? [])
    .map((number) => number.replace(/\D/g, '').replace(/^0+/, ''));
  return [...new Set([...(plain.match(/\p{L}{2,}/gu) ?? []), ...numbers.filter(Boolean)])];
}

/** For each file, the few rows that share the rarest words and numbers with its name and its folder's, the best first. */
export function rankRows(rows: string[][], paths: string[]): Resemblance[][] {
  const about = rows.map((cells) => cells.map(wordsOf));
  const rowsWith = new Map<string, number[]>();
  for (const [row, cells] of about.entries()) {
    for (const word of new Set(cells.flat())) {
      const having = rowsWith.get(word);
      if (having) having.push(row);
      else rowsWith.set(word, [row]);
    }
  }
  const isUnique = (word: string): boolean => rowsWith.get(word)?.length === 1;
  return paths.map((path) => {
    const [name = [], folder = []] = path
      .replace(/\.\w+$/, '')
      .split(/[/\\]/)
      .slice(-2)
      .reverse()
      .map(wordsOf);
    const words = new Set([...name, ...folder]);
    const scores = new Map<number, number>();
    for (const word of words) {
      const having = rowsWith.get(word) ?? [];
      if (having.length > MAX_ROWS_OF_A_WORD) continue;
      for (const row of having) scores.set(row, (scores.get(row) ?? 0) + word.length / having.length);
    }
    const hasNumber = (cell: string[]): boolean =>
      cell.some((word) => TAX_NUMBER.test(word) && words.has(word) && isUnique(word));
    const isNameOf = (part: string[], cell: string[] = []): boolean =>
      cell.some(isLetters) &&
      cell.every((word) => part.includes(word)) &&
      part.every((word) => !isLetters(word) || cell.includes(word));
    // A folder may as well be called after a town or a colleague, which stand in later columns.
    const isClient = (cells: string[][] = []): boolean =>
      cells.some((cell) => isNameOf(name, cell)) ||
      isNameOf(
        folder,
        cells.find((cell) => cell.some(isLetters)),
      );
    const best = [...scores]
      .sort(([, a], [, b]) => b - a)
      .slice(0, LIKELIEST_ROWS)
      .map(([row]) => row);
    const [client, namesake] = best.filter((row) => isClient(about[row]));
    return best.map((row) => ({
      row,
      isSure: (row === client && namesake === undefined) || (about[row] ?? []).some(hasNumber),
    }));
  });
}
