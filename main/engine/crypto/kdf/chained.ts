// Three derivations from before the standards, each of which hashes its last output together with the password.
import { createHash } from 'node:crypto';
import { iterateHash } from './iterate';
import type { HashParams } from './params';

export function hashOf(name: string, ...parts: Uint8Array[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash(name)).digest();
}

function chain(seed: Uint8Array, length: number, next: (previous: Uint8Array) => Uint8Array): Buffer {
  const stream = Buffer.alloc(length);
  for (let at = 0, block = seed; at < length; at += block.length) {
    block = next(block);
    stream.set(block.subarray(0, length - at), at);
  }
  return stream;
}

/** OpenSSL's EVP_BytesToKey with one iteration, as in traditional PEM. */
export function bytesToKey({ digest, salt }: HashParams, password: Uint8Array, length: number): Uint8Array {
  return chain(new Uint8Array(), length, (previous) => hashOf(digest.name, previous, password, salt));
}

/** The key stream of Sun's JKS key protector. */
export function jksKeyStream(salt: Uint8Array, password: Uint8Array, length: number): Uint8Array {
  return chain(salt, length, (previous) => hashOf('sha1', password, previous));
}

/** Sun's PBEWithMD5AndTripleDES: 24 bytes of key and 8 of IV, 16 from each half of the salt. */
export async function jceksKeyAndIv(
  { digest, salt, iterations }: HashParams,
  password: Uint8Array,
): Promise<Uint8Array> {
  const halves = [Buffer.from(salt.subarray(0, 4)), Buffer.from(salt.subarray(4))] as const;
  if (halves[0].equals(halves[1])) halves[0].reverse();
  return Buffer.concat(
    await Promise.all(halves.map((half) => iterateHash(digest, half, iterations, password))),
  );
}
