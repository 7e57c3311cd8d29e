import { type EntryRow, discreet } from './entry-row';

/** Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  þ: 'th',
  ς: 'σ',
};
const UNSPLIT = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** Drops case, accents and invisible marks, such as the one that Windows copies along with a thumbprint. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{Mn}\p{Cf}]/gu, '')
    .replace(UNSPLIT, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** Folded text without its punctuation, if it has digits enough to be a tax number or much of one. */
function bareNumber(text: string): string | null {
  return /\d(\D*\d){4}/.test(text) ? text.replace(/[^\p{L}\d&]/gu, '') : null;
}

const keys = new WeakMap<EntryRow, string>();

/** The folded text that a search looks through, made once for each row. */
export function searchKeyOf(row: EntryRow): string {
  let key = keys.get(row);
  if (key === undefined) {
    const { name, subtitle, subject, issuer, altNames, tags, notes, numbers, fileNames } = discreet(row);
    const identifiers = row.identifiers.flatMap(({ scheme, value, written }) => [
      `${scheme} ${value}`,
      written,
    ]);
    // RFC 4514 writes "Smith, Jones" as "Smith\, Jones".
    const own = fold(
      [name, subject?.replaceAll('\\', ''), ...identifiers, ...numbers, ...fileNames, notes].join('\n'),
    );
    const rest = [subtitle, row.responsible, row.profile, issuer?.replaceAll('\\', '')];
    const others = fold([...rest, ...altNames, ...row.aliases, ...row.providers, ...tags].join(' '));
    const bare = own.split(/[\n=]/).flatMap((part) => bareNumber(part) ?? []);
    key = [own, others, ...bare].join(' ');
    keys.set(row, key);
  }
  return key;
}

type Matcher = (row: EntryRow) => boolean;

/** A few hex digits occur somewhere in most fingerprints, so a short run has to be the start of one, or a whole serial. */
function hexMatcher(text: string): Matcher {
  const hex = text.replace(/^0x|[\s:]/g, '');
  if (!/^-?[0-9a-f]+$/.test(hex)) return () => false;
  const digits = hex.replace(/^0+/, '');
  const isWholeSerial = (serial: string | null): boolean =>
    serial !== null && serial.endsWith(digits) && serial.replace(/^0+/, '') === digits;
  const anywhere = hex.length >= (text.includes(':') ? 4 : 8);
  const atStart = hex.length >= 4 || (hex.length >= 2 && text.includes(':'));
  const has = (value: string | null): boolean =>
    value !== null && (anywhere ? value.includes(hex) : atStart && value.startsWith(hex));
  return (row) => isWholeSerial(row.serial) || has(row.serial) || has(row.sha256) || has(row.sha1);
}

/** People add and drop a number's punctuation and leading zeros. An IP address needs its dots. */
function numberMatcher(text: string): Matcher {
  const isAddress = /^\d{1,3}(\.\d{1,3}){3}$/.test(text) && !/^\d+(\.\d{3}){2}\./.test(text);
  const bare = isAddress ? null : bareNumber(text);
  if (bare === null) return () => false;
  const unpadded = bare.replace(/^0+/, '').toUpperCase();
  return (row) =>
    searchKeyOf(row).includes(bare) ||
    (bare.startsWith('0') && row.identifiers.some(({ value }) => value === unpadded));
}

/** The rows that hold every word of the query. */
export function search(rows: EntryRow[], query: string): EntryRow[] {
  const text = fold(query).trim();
  if (!text) return rows;
  const terms = text
    .split(/\s+/)
    .map((word) => ({ word, asHex: hexMatcher(word), asNumber: numberMatcher(word) }));
  // Windows shows a fingerprint with spaces between its bytes, and some numbers are written in groups.
  const asSpaced = terms.length > 1 ? [hexMatcher(text), numberMatcher(text)] : [];
  return rows.filter((row) => {
    const key = searchKeyOf(row);
    return (
      terms.every(({ word, asHex, asNumber }) => key.includes(word) || asHex(row) || asNumber(row)) ||
      asSpaced.some((matches) => matches(row))
    );
  });
}

/** The same rule for a plain text. */
export function containsWords(text: string, query: string): boolean {
  const folded = fold(text);
  return fold(query)
    .split(/\s+/)
    .every((word) => folded.includes(word));
}
