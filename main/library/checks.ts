// What online checks found: each certificate's last result, and the issuers that were fetched. It is one unsealed
// file, so that a check needs no unlocking.

import { join } from 'node:path';
import * as v from 'valibot';
import { isWithdrawn } from '../../common/revocation';
import { type KeyfoldError, hasCode } from '../engine/errors';
import type { Certificate } from '../engine/model';
import { type Finding, supersedes } from '../engine/revocation/answer';
import { parseCertificate } from '../engine/x509/certificate';
import { isSameName } from '../engine/x509/name';
import { replaceFiles } from '../files/atomic-file';
import { readIfPresent, stampOf } from '../files/folders';
import { unwrap, wrap } from './disk/envelope';

export const CHECKS_FILE = 'checks.json';

export interface Checked extends Finding {
  checkedAt: string;
}

const text = v.nullable(v.string());

export const ChecksFile = v.object({
  /** By the certificate's SHA-256. */
  results: v.record(
    v.string(),
    v.object({
      status: v.picklist(['good', 'revoked', 'on-hold', 'unknown']),
      reason: text,
      revokedAt: text,
      source: text,
      statedAt: text,
      isOfIssuer: v.boolean(),
      checkedAt: v.string(),
    }),
  ),
  /** Base64 of DER, in the order of their arrival. */
  issuers: v.array(v.string()),
});
export type ChecksFile = v.InferOutput<typeof ChecksFile>;

/** Of two results for one certificate, from any two checks or copies of the library, the one that stands. */
function standing(stored: Checked | undefined, arriving: Checked): Checked {
  if (!stored) return arriving;
  // A time in the future was taken from a wrong clock, and must not outrank every check until then.
  const isOld = arriving.checkedAt < stored.checkedAt && Date.parse(stored.checkedAt) <= Date.now();
  const [earlier, later] = isOld ? [arriving, stored] : [stored, arriving];
  // The issuer's own record holds its bad news. A certain answer here comes from another chain, or a lifted hold.
  if (earlier.isOfIssuer && later.status !== 'unknown') return later;
  return supersedes(later, earlier) ? later : earlier;
}

export class Checks {
  /** Why the file could not be read. It then counts as "never checked", which claims nothing. */
  problem: KeyfoldError | null = null;
  /** Of the file that was last read. */
  stamp: string | null = null;
  private contents: ChecksFile = { results: {}, issuers: [] };
  private parsedIssuers: Certificate[] | undefined;
  private readonly path: string;

  constructor(
    folder: string,
    private readonly onChange: () => void,
  ) {
    this.path = join(folder, CHECKS_FILE);
  }

  get all(): ChecksFile {
    return this.contents;
  }

  resultFor(sha256: string): Checked | undefined {
    return this.contents.results[sha256];
  }

  issuersOf({ issuer }: Certificate): Certificate[] {
    this.parsedIssuers ??= this.contents.issuers.flatMap((base64) => {
      try {
        return [parseCertificate(Buffer.from(base64, 'base64'))];
      } catch {
        return [];
      }
    });
    return this.parsedIssuers.filter(({ subject }) => isSameName(subject, issuer));
  }

  /** Of the file as it is now. */
  stampOnDisk(): string | null {
    return stampOf(this.path);
  }

  /** Returns whether the file had changed. */
  refresh(): boolean {
    const stamp = this.stampOnDisk();
    if (stamp === this.stamp) return false;
    this.problem = null;
    let contents: ChecksFile = { results: {}, issuers: [] };
    try {
      const bytes = readIfPresent(this.path);
      if (bytes) contents = unwrap(bytes, ChecksFile);
    } catch (error) {
      if (!hasCode(error, 'damaged', 'io', 'newer-format')) throw error;
      this.problem = error;
      // What this process has read before is still true.
      contents = this.contents;
    }
    this.take(contents, stamp);
    return true;
  }

  /** Only under the write lock. Bad news outlives its entry, in case the certificate is imported again. */
  async merge(arriving: ChecksFile, isInLibrary: (sha256: string) => boolean): Promise<void> {
    if (this.problem) this.stamp = null;
    this.refresh();
    if (this.problem && this.problem.code !== 'damaged') throw this.problem;
    const merged = new Map(Object.entries(this.contents.results));
    for (const [sha256, result] of Object.entries(arriving.results))
      merged.set(sha256, standing(merged.get(sha256), result));
    const contents = {
      results: Object.fromEntries(
        [...merged].filter(([sha256, result]) => isWithdrawn(result) || isInLibrary(sha256)),
      ),
      issuers: [...new Set([...this.contents.issuers, ...arriving.issuers])],
    };
    const bytes = wrap(contents);
    if (!this.problem && bytes === wrap(this.contents)) return;
    await replaceFiles([{ path: this.path, bytes, ownerOnly: true }]);
    this.problem = null;
    this.take(contents, this.stampOnDisk());
  }

  private take(contents: ChecksFile, stamp: string | null): void {
    [this.contents, this.stamp, this.parsedIssuers] = [contents, stamp, undefined];
    this.onChange();
  }
}
