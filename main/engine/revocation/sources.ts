// Where a certificate says that its issuer and its status can be found. None of it can be trusted.

import * as der from '../asn1/der';
import { Asn1 } from '../asn1/reader';
import { constructedContextTag, contextTag } from '../asn1/tags';
import { usedBits } from '../asn1/used-bits';
import type { Certificate, Extension, Name } from '../model';
import { readGeneralName } from '../x509/alt-names';
import { readAccessDescriptions } from '../x509/extension-values';
import { readExtension } from '../x509/extensions';
import { nameKey, parseName } from '../x509/name';

/** ReasonFlags of RFC 5280 4.2.1.13, as the first 16 bits. The first flag means nothing. */
export const ALL_REASONS = 0x7f80;
export const FRESHEST_CRL = '2.5.29.46';
/** Bounds the requests that one certificate can cause, for each kind of source. */
const MAX_ADDRESSES = 5;

/** A distribution point. */
export interface ListPoint {
  /** In the form in which they are compared. */
  names: string[];
  urls: string[];
  reasons: number;
  /** Someone other than the issuer signs the list. */
  isIndirect: boolean;
}

export interface Sources {
  points: ListPoint[];
  lists: string[];
  deltas: string[];
  responders: string[];
  issuers: string[];
}

function urlsAmong(names: Asn1[]): string[] {
  return names.map(readGeneralName).flatMap(({ type, value }) => (type === 'uri' ? [value.trim()] : []));
}

export function directoryName({ text }: Name): string {
  return `directory:${nameKey(text)}`;
}

function comparable(name: Asn1): string {
  const { type, value } = readGeneralName(name);
  if (type === 'directory') return `directory:${nameKey(value)}`;
  // Only the scheme and the host ignore case (RFC 5280 7.4).
  return `${type}:${value.trim().replace(/^[^/]*\/\/[^/]*/, (start) => start.toLowerCase())}`;
}

/** The field `[0] DistributionPointName`, which a certificate's points and a list's scope share. */
export function readPointName(parent: Asn1, issuer: Name): Pick<ListPoint, 'names' | 'urls'> {
  const name = parent.explicit(0);
  if (!name) return { names: [], urls: [] };
  if (name.tag === constructedContextTag(0))
    return { names: name.children.map(comparable), urls: urlsAmong(name.children) };
  const below = der.set(...name.children.map(({ raw }) => raw));
  const whole = der.sequence(Asn1.parse(issuer.der).content, below);
  return { names: [directoryName(parseName(Asn1.parse(whole)))], urls: [] };
}

export function readReasons(parent: Asn1, field: number): number {
  const flags = parent.children.find(({ tag }) => tag === contextTag(field));
  if (!flags) return ALL_REASONS;
  const [high = 0, low = 0] = usedBits(flags, contextTag(field));
  return ((high << 8) | low) & ALL_REASONS;
}

export function readPoints(extensions: Extension[], oid: string, issuer: Name): ListPoint[] {
  const read = (point: Asn1): ListPoint => {
    const signers = point.sequence().find(({ tag }) => tag === constructedContextTag(2))?.children;
    return {
      ...readPointName(point, issuer),
      reasons: readReasons(point, 1),
      // Some authorities name themselves here.
      isIndirect: signers !== undefined && !signers.map(comparable).includes(directoryName(issuer)),
    };
  };
  return readExtension(extensions, oid, (value) => value.sequence().map(read)) ?? [];
}

/** Web addresses first: they pass proxies, and a directory is often reachable only inside its own company. */
function toTry(urls: string[]): string[] {
  const rank = (url: string): number => Number(!/^https?:/i.test(url));
  return [...new Set(urls)].sort((a, b) => rank(a) - rank(b)).slice(0, MAX_ADDRESSES);
}

export function addressesOf(points: ListPoint[]): string[] {
  return toTry(points.flatMap(({ urls, isIndirect }) => (isIndirect ? [] : urls)));
}

export function sourcesOf({ extensions, issuer }: Certificate): Sources {
  const descriptions = readExtension(extensions, '1.3.6.1.5.5.7.1.1', readAccessDescriptions) ?? [];
  const access = (wanted: string): string[] =>
    urlsAmong(descriptions.filter(({ method }) => method === wanted).map(({ location }) => location));
  const points = readPoints(extensions, '2.5.29.31', issuer);
  return {
    points,
    lists: addressesOf(points),
    deltas: addressesOf(readPoints(extensions, FRESHEST_CRL, issuer)),
    responders: toTry(access('1.3.6.1.5.5.7.48.1')),
    issuers: toTry(access('1.3.6.1.5.5.7.48.2')),
  };
}
