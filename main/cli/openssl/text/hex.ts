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
