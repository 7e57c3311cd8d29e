// The values of the structured extensions (RFC 5280 4.2) as data, for whoever words, prints or follows them. Each
// reader throws on a malformed value. A GeneralName stays a node: `readGeneralName` reads it.

import { type Asn1, malformed } from '../asn1/reader';
import { Tag, constructedContextTag, contextTag } from '../asn1/tags';
import { readTime } from '../asn1/time';
import { usedBits } from '../asn1/used-bits';
import { asBuffer, toBigInt } from '../bytes';

export interface DistributionPoint {
  fullName?: Asn1[];
  /** The attributes that follow the issuer's name. */
  relativeName?: Asn1[];
  reasons?: Uint8Array;
  issuer?: Asn1[];
}

export interface Subtree {
  base: Asn1;
  minimum?: bigint;
  maximum?: bigint;
}

export interface UserNotice {
  reference?: { organization: Asn1; numbers: bigint[] };
  text?: Asn1;
}

export type PolicyQualifier =
  { practiceStatement: Asn1 } | { notice: UserNotice } | { oid: string; value: Asn1 };

/** RFC 6962 3.2. */
export interface SignedTimestamp {
  logId: Uint8Array;
  /** ISO 8601 UTC. */
  time: string;
  extensions: Uint8Array;
  /** TLS's numbers for the hash and for the kind of signature. */
  algorithm: [hash: number, signature: number];
  signature: Uint8Array;
}

export const PRACTICE_STATEMENT = '1.3.6.1.5.5.7.2.1';
export const USER_NOTICE = '1.3.6.1.5.5.7.2.2';
const LOG_ID_BYTES = 32;

/** An INTEGER under any tag. */
export function signedInteger({ content }: Asn1): bigint {
  if (content.length === 0) throw malformed('a number is empty');
  return BigInt.asIntN(content.length * 8, toBigInt(content));
}

/** The numbers of the bits that are set, the first bit first. */
export function setBits(bytes: Uint8Array, count: number): number[] {
  return Array.from({ length: count }, (_, bit) => bit).filter(
    (bit) => (bytes[bit >> 3] ?? 0) & (0x80 >> (bit & 7)),
  );
}

/** The optional fields `[0]` to `[count - 1]`, by number. */
function taggedFields(fields: Asn1[], count: number): (Asn1 | undefined)[] {
  const byNumber: (Asn1 | undefined)[] = [];
  for (const field of fields) {
    const number = field.tag & 0x1f;
    const isTagged = field.tag === contextTag(number) || field.tag === constructedContextTag(number);
    if (!isTagged || number >= count || byNumber[number])
      throw malformed('an extension has an unknown field');
    byNumber[number] = field;
  }
  return byNumber;
}

export function readBasicConstraints(value: Asn1): { isAuthority: boolean; pathLength?: bigint } {
  const fields = value.sequence();
  const flag = fields[0]?.tag === Tag.boolean ? fields[0] : undefined;
  const [length, ...rest] = fields.slice(flag ? 1 : 0);
  if (rest.length > 0) throw malformed('an extension has an unknown field');
  return {
    isAuthority: flag?.boolean() ?? false,
    pathLength: length && signedInteger(length.expect(Tag.integer)),
  };
}

export function readAuthorityKey(value: Asn1): { keyId?: Uint8Array; issuer?: Asn1[]; serial?: Uint8Array } {
  const [id, issuer, serial] = taggedFields(value.sequence(), 3);
  return { keyId: id?.content, issuer: issuer?.children, serial: serial?.content };
}

export function readDistributionPoints(value: Asn1): DistributionPoint[] {
  return value.sequence().map((point) => {
    const [name, reasons, issuer] = taggedFields(point.children, 3);
    const [full, relative] = taggedFields(name?.children ?? [], 2);
    return {
      fullName: full?.children,
      relativeName: relative?.children,
      reasons: reasons && usedBits(reasons, contextTag(1)),
      issuer: issuer?.children,
    };
  });
}

export function readAccessDescriptions(value: Asn1): { method: string; location: Asn1 }[] {
  return value.sequence().map((access) => ({ method: access.at(0).oid(), location: access.at(1) }));
}

export function readNameConstraints(value: Asn1): { permitted: Subtree[]; excluded: Subtree[] } {
  const subtrees = (list: Asn1 | undefined): Subtree[] =>
    (list?.children ?? []).map((entry) => {
      const [minimum, maximum] = taggedFields(entry.children.slice(1), 2).map(
        (distance) => distance && signedInteger(distance),
      );
      return { base: entry.at(0), minimum, maximum };
    });
  const [permitted, excluded] = taggedFields(value.children, 2);
  return { permitted: subtrees(permitted), excluded: subtrees(excluded) };
}

function readQualifier(node: Asn1): PolicyQualifier {
  const [oid, value] = [node.at(0).oid(), node.at(1)];
  if (oid === PRACTICE_STATEMENT) return { practiceStatement: value };
  if (oid !== USER_NOTICE) return { oid, value };
  const reference = value.sequence().find(({ tag }) => tag === Tag.sequence);
  return {
    notice: {
      reference: reference && {
        organization: reference.at(0),
        numbers: reference.at(1).children.map((number) => signedInteger(number.expect(Tag.integer))),
      },
      text: value.children.find((part) => part !== reference),
    },
  };
}

export function readPolicies(value: Asn1): { oid: string; qualifiers: PolicyQualifier[] }[] {
  return value.sequence().map((entry) => ({
    oid: entry.at(0).oid(),
    qualifiers: (entry.children[1]?.sequence() ?? []).map(readQualifier),
  }));
}

export function readPolicyMappings(value: Asn1): [issuers: string, subjects: string][] {
  return value.sequence().map((pair) => [pair.at(0).oid(), pair.at(1).oid()]);
}

export function readPolicyConstraints(value: Asn1): { requireExplicit?: bigint; inhibitMapping?: bigint } {
  const [require, inhibit] = taggedFields(value.children, 2);
  return {
    requireExplicit: require && signedInteger(require),
    inhibitMapping: inhibit && signedInteger(inhibit),
  };
}

export function readUsagePeriod(value: Asn1): { from?: string; until?: string } {
  const [from, until] = taggedFields(value.sequence(), 2);
  return { from: from && readTime(from), until: until && readTime(until) };
}

/** TLS's strings, each after two bytes of length, and what follows the last. */
function tlsString(bytes: Buffer): [string: Buffer, rest: Buffer] {
  const end = bytes.length < 2 ? Infinity : 2 + bytes.readUInt16BE(0);
  if (end > bytes.length) throw malformed('a list of timestamps is cut short');
  return [bytes.subarray(2, end), bytes.subarray(end)];
}

/** RFC 6962 3.3. */
export function readSignedTimestamps(value: Asn1): SignedTimestamp[] {
  const timestamps: SignedTimestamp[] = [];
  for (let [list] = tlsString(asBuffer(value.octets())); list.length > 0;) {
    const [item, rest] = tlsString(list);
    const [extensions, signed] = tlsString(item.subarray(1 + LOG_ID_BYTES + 8));
    const time = new Date(Number(item.readBigUInt64BE(1 + LOG_ID_BYTES)));
    if (item[0] !== 0 || Number.isNaN(time.getTime())) throw malformed('a timestamp makes no sense');
    timestamps.push({
      logId: item.subarray(1, 1 + LOG_ID_BYTES),
      time: time.toISOString(),
      extensions,
      algorithm: [signed[0] ?? 0, signed[1] ?? 0],
      signature: tlsString(signed.subarray(2))[0],
    });
    list = rest;
  }
  return timestamps;
}
