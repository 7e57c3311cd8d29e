// The window filters its rows itself and may import no code from here. A test holds the two searches to one result.

import type { EntryRow } from '../views';

/** Letters that Unicode does not split into a base and an accent, and their plain spellings. */
const UNSPLIT = 'ßæœøłđðħıþς';
const SPELLINGS = ['ss', 'ae', 'oe', 'o', 'l', 'd', 'd', 'h', 'i', 'th', 'σ'];

/** Drops case, accents and invisible marks. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{Mn}\p{Cf}]/gu, '')
    .replace(/[^ -~]/g, (letter) => SPELLINGS[UNSPLIT.indexOf(letter)] ?? letter);
}

/** Most fingerprints hold any few digits, so a short run counts only at the start, or as a whole serial. */
function matchesHex(row: EntryRow, word: string): boolean {
  const hex = word.replace(/^0x|[\s:]/g, '');
  if (!/^-?[0-9a-f]+$/.test(hex)) return false;
  const weight = hex.length * (word.includes(':') ? 2 : 1);
  const values = [row.serial, row.sha256, row.sha1].filter((value) => value !== null);
  const unpadded = (serial: string): string => serial.replace(/^0+/, '');
  return (
    (row.serial !== null && unpadded(row.serial) === unpadded(hex)) ||
    values.some((value) => (weight >= 8 ? value.includes(hex) : weight >= 4 && value.startsWith(hex)))
  );
}

/** Every word must occur somewhere in the row, unless the words together are a fingerprint. */
export function matchesSearch(row: EntryRow, query: string): boolean {
  const names = `${row.subject ?? ''} ${row.issuer ?? ''}`.replaceAll('\\', '');
  const text = fold([row.name, row.subtitle, names, ...row.altNames, ...row.tags, row.notes].join(' '));
  const wanted = fold(query).trim();
  return (
    wanted.split(/\s+/).every((word) => text.includes(word) || matchesHex(row, word)) ||
    matchesHex(row, wanted)
  );
}
