import { createHash, hash } from 'node:crypto';

/** A view, not a copy. Buffers arrive from workers as plain Uint8Arrays. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function toHex(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('hex');
}

export function colonHex(bytes: Uint8Array): string {
  return toHex(bytes)
    .toUpperCase()
    .replace(/..(?!$)/g, '$&:');
}

export function toBase64(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('base64');
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}

/** `crypto.hash`, from Node 20.12, leaves no native object for the garbage collector. */
export function hashHex(algorithm: string, data: Uint8Array | string): string {
  return hash?.(algorithm, data, 'hex') ?? createHash(algorithm).update(data).digest('hex');
}

export function sha256Hex(data: Uint8Array | string): string {
  return hashHex('sha256', data);
}

export function toBigInt(unsignedBigEndian: Uint8Array): bigint {
  return unsignedBigEndian.length === 0 ? 0n : BigInt(`0x${toHex(unsignedBigEndian)}`);
}

/** Unsigned and big-endian, padded on the left to at least `length` bytes. */
export function fromBigInt(value: bigint, length = 1): Buffer {
  const hex = value.toString(16);
  return Buffer.from(hex.padStart(Math.max(length * 2, hex.length + (hex.length % 2)), '0'), 'hex');
}
