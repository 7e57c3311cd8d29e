const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** `Jan  9 08:00:00 2030 GMT`. */
export function openSslTime(iso: string): string {
  const date = new Date(iso);
  const day = String(date.getUTCDate()).padStart(2);
  return `${MONTHS[date.getUTCMonth()]} ${day} ${iso.slice(11, 19)} ${date.getUTCFullYear()} GMT`;
}
