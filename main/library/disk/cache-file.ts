// A cache is neither locked nor flushed: whatever is wrong with one, the answer is to read the bundles again.

import { readFileSync, renameSync, unlinkSync, writeFileSync } from 'node:fs';
import { sha256Hex } from '../../engine/bytes';

/** Raise this whenever a cached value's fields, or the way that they are derived, change. */
const CACHE_VERSION = 6;

function header(body: Uint8Array): string {
  return `keyfold index ${CACHE_VERSION} ${sha256Hex(body)}\n`;
}

/** Undefined if the file is missing, torn, or of another version. */
export function readCache<T>(path: string): T | undefined {
  try {
    const bytes = readFileSync(path);
    const body = bytes.subarray(bytes.indexOf('\n') + 1);
    const sound = bytes.toString('latin1', 0, bytes.length - body.length) === header(body);
    return sound ? (JSON.parse(body.toString()) as T) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(path: string, value: unknown): void {
  const temporary = `${path}.new`;
  const body = Buffer.from(JSON.stringify(value));
  try {
    writeFileSync(temporary, header(body), { mode: 0o600 });
    writeFileSync(temporary, body, { flag: 'a', mode: 0o600 });
    renameSync(temporary, path);
  } catch {
    try {
      unlinkSync(temporary);
    } catch {
      // A read-only library works without its caches.
    }
  }
}
