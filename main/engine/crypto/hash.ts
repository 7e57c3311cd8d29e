import { createHash, hash as hashAtOnce } from 'node:crypto';
import type { Digest, Hash } from './digests';

export function isNative(digest: Digest): boolean {
  if (!digest.portable) return true;
  try {
    createHash(digest.name);
    return true;
  } catch {
    return false;
  }
}

export async function loadHash(digest: Digest): Promise<Hash> {
  if (digest.portable && !isNative(digest)) return digest.portable();
  // Electron 25's Node lacks the quicker call.
  return (data) => hashAtOnce?.(digest.name, data, 'buffer') ?? createHash(digest.name).update(data).digest();
}

/** The inner and outer blocks of RFC 2104. */
function hmacPads(hash: Hash, blockSize: number, key: Uint8Array): [Uint8Array, Uint8Array] {
  const block = new Uint8Array(blockSize);
  block.set(key.length > blockSize ? hash(key) : key);
  return [block.map((byte) => byte ^ 0x36), block.map((byte) => byte ^ 0x5c)];
}

export async function loadHmac(digest: Digest, key: Uint8Array): Promise<Hash> {
  const hash = await loadHash(digest);
  const [inner, outer] = hmacPads(hash, digest.blockSize, key);
  return (data) => hash(Buffer.concat([outer, hash(Buffer.concat([inner, data]))]));
}
