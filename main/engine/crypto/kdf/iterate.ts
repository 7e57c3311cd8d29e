import type { Digest } from '../digests';
import { loadHash } from '../hash';
import { md5 } from '../lanes/md5';
import type { Program } from '../lanes/program';
import { ChainQueue } from '../lanes/queue';
import { sha1 } from '../lanes/sha1';
import { sha2 } from '../lanes/sha2';

/** A call into the runtime's hash costs ten times the hashing, so the common chains run in WebAssembly. */
const PROGRAMS: Record<string, (() => Program) | undefined> = {
  md5,
  sha1,
  sha224: () => sha2(224),
  sha256: () => sha2(256),
  sha384: () => sha2(384),
  sha512: () => sha2(512),
};

const queues = new Map<Digest, ChainQueue | null>();

function queueFor(digest: Digest): ChainQueue | null {
  if (!queues.has(digest)) {
    const program = PROGRAMS[digest.name]?.();
    queues.set(digest, program ? ChainQueue.create(digest, program) : null);
  }
  return queues.get(digest) ?? null;
}

/** `value = H(value ‖ suffix)`, `iterations` times from `input`: the cost of PBKDF1, PKCS#12 and JCEKS. */
export async function iterateHash(
  digest: Digest,
  input: Uint8Array,
  iterations: number,
  suffix: Uint8Array = new Uint8Array(),
): Promise<Uint8Array> {
  const hash = await loadHash(digest);
  const next = suffix.length === 0 ? hash : (value: Uint8Array) => hash(Buffer.concat([value, suffix]));
  let value = next(input);
  const fast = iterations > 1 && queueFor(digest)?.iterate(value, suffix, iterations - 1);
  if (fast) return fast;
  for (let round = 1; round < iterations; round++) value = next(value);
  return value;
}
