/** Java's password-based keys take nothing else, and other systems disagree on how to encode the rest. */
export function isPrintableAscii(password: string): boolean {
  return /^[\x20-\x7e]*$/.test(password);
}
