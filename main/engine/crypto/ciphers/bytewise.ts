// For the ciphers that are defined on bytes and on 128-bit rotations.
import { fromBigInt, toBigInt } from '../../bytes';

export function rotate128(bytes: Uint8Array, left: number): Uint8Array {
  const value = toBigInt(bytes);
  return fromBigInt(BigInt.asUintN(128, (value << BigInt(left)) | (value >> BigInt(128 - left))), 16);
}

/** Each output byte is the XOR of the input bytes that its row names, one hex digit an index. */
export function diffusion(rows: string): (bytes: Uint8Array) => Uint8Array {
  const matrix = rows.split(' ').map((row) => [...row].map((digit) => parseInt(digit, 16)));
  return (bytes) => {
    const result = new Uint8Array(matrix.length);
    for (let i = 0; i < result.length; i++) for (const index of matrix[i]!) result[i]! ^= bytes[index]!;
    return result;
  };
}

export function blockAt(view: DataView, at: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + at, 16);
}
