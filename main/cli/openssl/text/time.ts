const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** `Jan  9 08:00:00 2030 GMT`. */
export function openSslTime(iso: string, withMilliseconds = false): string {
  const date = new Date(iso);
  const day = String(date.getUTCDate()).padStart(2);
  const time = iso.slice(-13, withMilliseconds ? -1 : -5);
  return `${MONTHS[date.getUTCMonth()]} ${day} ${time} ${date.getUTCFullYear()} GMT`;
}

/** By the value of -dateopt. */
export const TIME_FORMATS = new Map<string, (iso: string) => string>([
  ['rfc_822', openSslTime],
  ['iso_8601', (iso) => `${iso.slice(0, 10)} ${iso.slice(11, 19)}Z`],
]);
