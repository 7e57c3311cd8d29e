import { daysUntil } from '../../common/days';
import { currentLocale } from '../../common/language/translate';

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString()} ${count === 1 ? one : many}`;
}

export function entryCount(count: number): string {
  return counted(count, 'entry', 'entries');
}

/** One entry by its name, several by their number. */
export function nameOrCount(entries: readonly { name: string }[]): string {
  const [first] = entries;
  return first && entries.length === 1 ? `“${first.name}”` : entryCount(entries.length);
}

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

/** `in 6 days` or `yesterday`, by the calendar where the user is. */
export function relativeDay(time: string, now: number): string {
  const days = daysUntil(time, now);
  if (Math.abs(days) <= 1) return days === 0 ? 'today' : days > 0 ? 'tomorrow' : 'yesterday';
  return days > 0 ? `in ${counted(days, 'day')}` : `${counted(-days, 'day')} ago`;
}
