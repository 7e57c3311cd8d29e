import { Asn1 } from '../asn1/reader';

/** RFC 8018 6.1.1 step 4. */
export function pad(data: Uint8Array, blockSize: number): Uint8Array {
  const count = blockSize - (data.length % blockSize);
  return Buffer.concat([data, Buffer.alloc(count, count)]);
}

export function unpad(padded: Uint8Array, blockSize: number): Uint8Array | null {
  const count = padded.at(-1) ?? 0;
  const isSound = count > 0 && count <= blockSize && padded.subarray(-count).every((byte) => byte === count);
  return isSound ? padded.subarray(0, -count) : null;
}

/** In ECB mode old NSS filled the last block in its own way, so only the value's length tells where it ends. */
export function cutAfterValue(padded: Uint8Array, blockSize: number): Uint8Array | null {
  try {
    const { raw } = Asn1.parse(padded);
    return padded.length - raw.length <= blockSize ? raw : null;
  } catch {
    return null;
  }
}
