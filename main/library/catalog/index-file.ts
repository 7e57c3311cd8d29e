// The index is only a cache: whatever is wrong with it, the answer is to read the bundles again.

import { createHash } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BundleSummary } from './summary';

/** Raise this whenever a summary's fields, or the way that they are derived, change. */
const INDEX_VERSION = 1;

export type IndexRecord = [stamp: string, summary: BundleSummary];

function header(body: Uint8Array): string {
  return `keyfold index ${INDEX_VERSION} ${createHash('sha256').update(body).digest('hex')}\n`;
}

export function readIndex(folder: string): IndexRecord[] {
  try {
    const bytes = readFileSync(join(folder, 'index'));
    const body = bytes.subarray(bytes.indexOf('\n') + 1);
    const sound = bytes.toString('latin1', 0, bytes.length - body.length) === header(body);
    return sound ? (JSON.parse(body.toString()) as IndexRecord[]) : [];
  } catch {
    return [];
  }
}

/** Neither locked nor flushed: the checksum catches a torn index, and the stamps a stale one. */
export function writeIndex(folder: string, records: IndexRecord[]): void {
  const temporary = join(folder, 'index.new');
  const body = Buffer.from(JSON.stringify(records));
  try {
    writeFileSync(temporary, header(body), { mode: 0o600 });
    writeFileSync(temporary, body, { flag: 'a', mode: 0o600 });
    renameSync(temporary, join(folder, 'index'));
  } catch {
    try {
      rmSync(temporary, { force: true });
    } catch {
      // A read-only library works without its index.
    }
  }
}
