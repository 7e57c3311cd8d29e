// Reads certificate revocation lists (RFC 5280 5). Of their lines, which can be millions, only those asked for are kept.

import { Asn1, isWhole, malformed, unlessMalformed } from '../asn1/reader';
import { Tag, contextTag } from '../asn1/tags';
import { readTime } from '../asn1/time';
import { KeyfoldError, hasCode } from '../errors';
import { checkFileSize, checkItemCount } from '../limits';
import type { Extension, Name, PublicKey } from '../model';
import { decodeBase64 } from '../pem/base64';
import { decodePem } from '../pem/decode';
import { findSections } from '../pem/scan';
import { decodeText } from '../text/decode';
import { formatSerial } from '../x509/certificate';
import { parseExtensions } from '../x509/extensions';
import { comparableName, parseName } from '../x509/name';
import { type Verdict, checkSignature } from '../x509/signature';
import { type Dated, type Revocation, unreadableReply } from './answer';
import { FRESHEST_CRL, addressesOf, readPointName, readPoints, readReasons } from './sources';

export const MAX_LIST_BYTES = 100 * 1024 * 1024;
/** Mending PEM that was quoted or escaped copies it several times, and nobody pastes a list this long. */
const MAX_MENDED_BYTES = 1024 * 1024;

const Oid = { number: '2.5.29.20', reason: '2.5.29.21', delta: '2.5.29.27', scope: '2.5.29.28' } as const;
/** With the authority's key identifier, its other names and its address, which change nothing here. */
const LIST_EXTENSIONS = [
  ...[Oid.number, Oid.delta, Oid.scope, FRESHEST_CRL],
  ...['2.5.29.35', '2.5.29.18', '1.3.6.1.5.5.7.1.1'],
];
/** With the hold instruction and the invalidity date. */
const LINE_EXTENSIONS = [Oid.reason, '2.5.29.23', '2.5.29.24'];

/** An issuer, and those of its certificates that are being checked. */
export interface Wanted {
  /** As `comparableName` gives it. */
  name: string;
  key: PublicKey;
  serials: Set<string>;
}

/** The issuingDistributionPoint: which certificates and reasons the list speaks for. */
export interface Scope {
  names: string[];
  only: 'users' | 'authorities' | 'attributes' | null;
  reasons: number;
  isIndirect: boolean;
}

export interface RevocationList extends Dated {
  source: string;
  /** As `comparableName` gives it. */
  issuer: string;
  /** By the `keyId` of each wanted issuer of that name. */
  signatures: Map<string, Verdict>;
  number: bigint | null;
  /** Set on a delta: the number of the oldest complete list that it updates. */
  base: bigint | null;
  scope: Scope | null;
  /** Null unless the list announces deltas. */
  deltas: string[] | null;
  hasUnknownCriticalExtension: boolean;
  /** By serial. */
  revocations: Map<string, Revocation>;
}

/** Unlike in a certificate that is only shown, a damaged extension must not read as an absent one. */
export function strictExtensions(list: Asn1 | undefined): Extension[] {
  const extensions = parseExtensions(list);
  if (extensions.length !== (list?.sequence().length ?? 0)) throw malformed('an extension is broken');
  return extensions;
}

export function valueOf(extensions: Extension[], oid: string): Asn1 | undefined {
  const extension = extensions.find((candidate) => candidate.oid === oid);
  return extension && Asn1.parse(extension.value);
}

export function hasUnknownCritical(extensions: Extension[], known: string[]): boolean {
  return extensions.some(({ oid, critical }) => critical && !known.includes(oid));
}

function readScope(value: Asn1, issuer: Name): Scope {
  const isSet = (field: number): boolean =>
    value.sequence().some(({ tag, content }) => tag === contextTag(field) && content.some(Boolean));
  return {
    names: readPointName(value, issuer).names,
    only: isSet(5) ? 'attributes' : isSet(2) ? 'authorities' : isSet(1) ? 'users' : null,
    reasons: readReasons(value, 3),
    isIndirect: isSet(4),
  };
}

/** Steps through DER in place. An `Asn1` for each value would take ten times as long over a long list. */
class Cursor {
  start = 0;
  end = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Moves to the value at `position`, which must end by `limit`, and returns its tag. */
  read(position: number, limit: number): number {
    let length = this.bytes[position + 1] ?? 0;
    this.start = position + 2;
    if (length === 0x80) throw malformed('a line of the list has no length');
    if (length > 0x80) {
      const last = this.start + (length & 0x7f);
      for (length = 0; this.start < last;) length = length * 256 + (this.bytes[this.start++] ?? 0);
    }
    this.end = this.start + length;
    if (this.end > limit) throw malformed('the lengths of the list’s parts do not add up');
    return this.bytes[position] ?? 0;
  }
}

/** A serial's last 30 bits, which rule out nearly every line without making an object. */
const TAIL_BITS = 30;

function tailOf(serial: string): number {
  const value = serial.startsWith('-') ? -BigInt(`0x${serial.slice(1)}`) : BigInt(`0x${serial}`);
  return Number(BigInt.asUintN(TAIL_BITS, value));
}

/** The lines that may be for one of the serials, and those with a critical extension. */
function* linesOfInterest(bytes: Uint8Array, serials: Set<string>): Generator<Asn1> {
  const tails = new Set([...serials].map(tailOf));
  const cursor = new Cursor(bytes);
  for (let position = 0; position < bytes.length;) {
    cursor.read(position, bytes.length);
    const lineEnd = cursor.end;
    if (cursor.read(cursor.start, lineEnd) !== Tag.integer) throw malformed('a line has no serial number');
    let tail = (bytes[cursor.start] ?? 0) & 0x80 ? -1 : 0;
    for (let at = Math.max(cursor.start, cursor.end - 4); at < cursor.end; at++)
      tail = (tail << 8) | (bytes[at] ?? 0);
    let matters = tails.has(tail & ((1 << TAIL_BITS) - 1));
    cursor.read(cursor.end, lineEnd);
    if (cursor.end < lineEnd) {
      cursor.read(cursor.end, lineEnd);
      for (let next = cursor.start; next < lineEnd && !matters;) {
        cursor.read(next, lineEnd);
        next = cursor.end;
        cursor.read(cursor.start, next);
        matters = bytes[cursor.end] === Tag.boolean;
      }
    }
    if (matters) yield Asn1.parse(bytes.subarray(position, lineEnd));
    position = lineEnd;
  }
}

function readLines(lines: Asn1, serials: Set<string>, list: RevocationList): void {
  for (const line of linesOfInterest(lines.content, serials)) {
    const extensions = strictExtensions(line.children[2]);
    list.hasUnknownCriticalExtension ||= hasUnknownCritical(extensions, LINE_EXTENSIONS);
    const serial = formatSerial(line.at(0));
    if (!serials.has(serial)) continue;
    const code = valueOf(extensions, Oid.reason)?.expect(Tag.enumerated).content.at(-1) ?? 0;
    list.revocations.set(serial, { at: readTime(line.at(1)), code });
  }
}

const isTime = (node: Asn1 | undefined): node is Asn1 =>
  node?.tag === Tag.utcTime || node?.tag === Tag.generalizedTime;

async function readList(bytes: Uint8Array, source: string, wanted: Wanted[]): Promise<RevocationList> {
  const body = Asn1.parse(bytes).at(0);
  const [, name, thisUpdate, ...rest] = body.sequence().slice(body.at(0).tag === Tag.integer ? 1 : 0);
  if (!name || !isTime(thisUpdate)) throw malformed('it is no revocation list');
  const issuer = parseName(name);
  const extensions = strictExtensions(body.explicit(0));
  const scope = valueOf(extensions, Oid.scope);
  const list: RevocationList = {
    source,
    issuer: comparableName(issuer),
    signatures: new Map(),
    thisUpdate: readTime(thisUpdate),
    nextUpdate: isTime(rest[0]) ? readTime(rest[0]) : null,
    number: valueOf(extensions, Oid.number)?.bigint() ?? null,
    base: valueOf(extensions, Oid.delta)?.bigint() ?? null,
    scope: scope ? readScope(scope, issuer) : null,
    deltas: valueOf(extensions, FRESHEST_CRL)
      ? addressesOf(readPoints(extensions, FRESHEST_CRL, issuer))
      : null,
    hasUnknownCriticalExtension: hasUnknownCritical(extensions, LIST_EXTENSIONS),
    revocations: new Map(),
  };
  const named = wanted.filter((each) => each.name === list.issuer);
  for (const { key } of named) list.signatures.set(key.keyId, await checkSignature(bytes, key));
  const signers = named.filter(({ key }) => list.signatures.get(key.keyId) === 'verified');
  const lines = rest.find(({ tag }) => tag === Tag.sequence);
  if (lines && signers.length > 0)
    readLines(lines, new Set(signers.flatMap(({ serials }) => [...serials])), list);
  return list;
}

function splitDer(bytes: Uint8Array): Uint8Array[] {
  const lists: Uint8Array[] = [];
  for (let rest = bytes; isWhole(rest);) {
    const { raw } = Asn1.parse(rest);
    checkItemCount(lists.push(raw));
    rest = rest.subarray(raw.length);
  }
  return lists;
}

function splitLists(bytes: Uint8Array): Uint8Array[] {
  // Text can begin with "0" too, but no list is short enough for a length that is a printable character.
  if (bytes[0] === Tag.sequence && (bytes[1] ?? 0) > 0x7e) return splitDer(bytes);
  const text = decodeText(bytes);
  const blocks =
    bytes.length <= MAX_MENDED_BYTES
      ? decodePem(text)
      : findSections(text).map(({ label, body }) => ({ label, der: Buffer.from(body, 'base64') }));
  if (blocks.length > 0) return blocks.filter(({ label }) => label.includes('CRL')).map(({ der }) => der);
  return splitDer(decodeBase64(text) ?? new Uint8Array());
}

/** The lists in a file or a reply: DER, PEM or bare base64. Throws if there is none, or if one is damaged. */
export async function readLists(
  bytes: Uint8Array,
  source: string,
  wanted: Wanted[],
): Promise<RevocationList[]> {
  checkFileSize(bytes.length, MAX_LIST_BYTES);
  const lists: RevocationList[] = [];
  try {
    for (const der of unlessMalformed(() => splitLists(bytes)) ?? [])
      lists.push(await readList(der, source, wanted));
  } catch (error) {
    if (!hasCode(error, 'damaged', 'too-large')) throw error;
    throw new KeyfoldError('damaged', unreadableReply(bytes));
  }
  if (lists.length === 0) throw new KeyfoldError('unrecognized', unreadableReply(bytes));
  return lists;
}
