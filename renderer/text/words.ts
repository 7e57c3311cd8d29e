import { currentLocale } from '../../common/language/translate';

/** For a text that names one entry and counts several. */
export function tally(entries: readonly { name: string }[]): { count: number; name: string } {
  return { count: entries.length, name: entries[0]?.name ?? '' };
}

export function formatNumber(value: number): string {
  return value.toLocaleString(currentLocale());
}

export function colonHex(hex: string): string {
  return hex.toUpperCase().replace(/[0-9A-F]{2}(?!$)/g, '$&:');
}
