import { toHex } from '../../../engine/bytes';

export function upperHex(bytes: Uint8Array): string {
  return toHex(bytes).toUpperCase();
}

/** Puts a separator between the bytes of hexadecimal text. */
export function separated(hex: string, separator: string): string {
  return hex.replace(/..(?!$)/g, `$&${separator}`);
}

export function paddedHex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** Lowercase, with a colon after every byte but the last. Each line is indented and ended. */
export function hexBlock(bytes: Uint8Array, bytesPerLine = 15): string {
  return separated(toHex(bytes), ':').replace(new RegExp(`.{1,${3 * bytesPerLine}}`, 'g'), '    $&\n');
}

/** Leaves empty lines empty. */
export function indented(text: string, width: number): string {
  return text.replace(/(^|\n)(?=[^\n])/g, `$1${' '.repeat(width)}`);
}
