import { checkItemCount } from '../limits';
import type { CertificateRequest, Labels, OtherItem, Protection, PublicKey } from '../model';

export interface Found extends Labels {
  der: Uint8Array;
}

/** What the readers of each format take out of a file, before keys and certificates are parsed and paired. */
export class Findings {
  readonly certificates: Found[] = [];
  readonly keys: Found[] = [];
  readonly publicKeys: PublicKey[] = [];
  readonly requests: CertificateRequest[] = [];
  readonly others: OtherItem[] = [];
  readonly protection: Protection[] = [];
  readonly warnings: string[] = [];
  private items = 0;

  /** With `whole`, these are the findings in one part of a file, whose items count towards its limit. */
  constructor(private readonly whole?: Findings) {}

  /** Call it as soon as items come into sight, before any work is spent on them. */
  count(items: number): void {
    if (this.whole) this.whole.count(items);
    else checkItemCount((this.items += items));
  }

  absorb(part: Findings): void {
    for (const [name, list] of Object.entries(part)) {
      if (Array.isArray(list))
        for (const each of list) (this[name as keyof Findings] as unknown[]).push(each);
    }
  }

  noteTrailingBytes(length: number): void {
    this.warnings.push(`The last ${length} bytes of the file belong to nothing in it, and were not read.`);
  }
}

/** Zeros and white space after a structure are no part of the file. */
export function isPadding(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte <= 0x20);
}

export function unprotected(part: Protection['part']): Protection {
  return { part, scheme: 'none', cipher: null, hash: null, iterations: null, label: /** @shown */ 'None' };
}

/** A name from a file, made safe and short enough for a message. */
export function quoted(name: string): string {
  return `“${name.slice(0, 80).replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ')}”`;
}

/** @shown @fills closedPart @fills theKey */
export function keyPhrase(friendlyName: string | null | undefined): string {
  return friendlyName ? `the key ${quoted(friendlyName)}` : 'the private key';
}
