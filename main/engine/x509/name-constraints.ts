// RFC 5280 4.2.1.10, for the five forms of name that it gives rules for.

import type { Asn1 } from '../asn1/reader';
import { constructedContextTag, contextTag } from '../asn1/tags';
import { hasCode } from '../errors';
import type { AltName, Certificate } from '../model';
import { readGeneralName } from './alt-names';
import { readExtension } from './extensions';
import { comparableParts } from './name';

/** Bounds the work for a certificate with thousands of names under thousands of constraints. */
const MAX_COMPARISONS = 100_000;

/** Without a name, the constraints were too large to check. */
interface Violation {
  name?: string;
  isExcluded?: boolean;
}

interface Named extends AltName {
  /** An IP address, which in a constraint is followed by its mask. */
  bytes?: Uint8Array;
}

/** A leading full stop stands for every host below the domain; without it, the one host is meant. */
function isHostWithin(host: string, base: string): boolean {
  const [name, domain] = [host.toLowerCase(), base.toLowerCase()];
  return domain === '' || (domain.startsWith('.') ? name.endsWith(domain) : name === domain);
}

function isMailboxWithin(address: string, base: string): boolean {
  const [at, baseAt] = [address.lastIndexOf('@'), base.lastIndexOf('@')];
  const isSameUser = baseAt <= 0 || address.slice(0, at) === base.slice(0, baseAt);
  return isSameUser && isHostWithin(address.slice(at + 1), base.slice(baseAt + 1));
}

function isAddressWithin(
  address: Uint8Array = new Uint8Array(),
  base: Uint8Array = new Uint8Array(),
): boolean {
  const differs = (byte: number, index: number): number =>
    (byte ^ (base[index] ?? 0)) & (base[address.length + index] ?? 0);
  return base.length === 2 * address.length && !address.some(differs);
}

/** A name's text starts with its last part. */
function isDirectoryWithin(name: string, base: string): boolean {
  const parts = comparableParts(name).reverse();
  return comparableParts(base)
    .reverse()
    .every((part, index) => part === parts[index]);
}

/** Undefined without a host, or with an IP address for one. */
function domainOf(uri: string): string | undefined {
  const host = /^[^:/?#]+:\/\/(?:[^/?#]*@)?([^:/?#[]+)/.exec(uri)?.[1];
  return host && /[^\d.]/.test(host) ? host : undefined;
}

const IS_WITHIN: Partial<Record<AltName['type'], (name: Named, base: Named) => boolean>> = {
  dns: ({ value }, base) => isHostWithin(value, base.value) || isHostWithin(value, `.${base.value}`),
  email: ({ value }, base) => isMailboxWithin(value, base.value),
  uri: ({ value }, base) => isHostWithin(domainOf(value) ?? '', base.value),
  ip: ({ bytes }, base) => isAddressWithin(bytes, base.bytes),
  directory: ({ value }, base) => isDirectoryWithin(value, base.value),
};

function readNamed(node: Asn1): Named {
  return { ...readGeneralName(node), bytes: node.tag === contextTag(7) ? node.content : undefined };
}

function namesOf({ subject, extensions }: Certificate): Named[] {
  const addresses = subject.attributes.filter(({ type }) => type === 'emailAddress');
  return [
    ...(subject.text ? [{ type: 'directory', value: subject.text } as const] : []),
    ...addresses.map(({ value }) => ({ type: 'email', value }) as const),
    ...(readExtension(extensions, '2.5.29.17', (value) => value.sequence().map(readNamed)) ?? []),
  ];
}

function subtreesOf({ extensions }: Certificate, number: number): Named[] {
  const read = (value: Asn1): Named[] | undefined =>
    value
      .sequence()
      .find(({ tag }) => tag === constructedContextTag(number))
      ?.children.map((subtree) => readNamed(subtree.at(0)));
  return readExtension(extensions, '2.5.29.30', read) ?? [];
}

function violationOf(authority: Certificate, below: Certificate[], more: AltName[]): Violation | undefined {
  const [permitted, excluded] = [subtreesOf(authority, 0), subtreesOf(authority, 1)];
  const count = permitted.length + excluded.length;
  const names = count > 0 ? [...below.flatMap(namesOf), ...more] : [];
  if (names.length * count > MAX_COMPARISONS) return {};
  for (const name of names) {
    const isWithin = IS_WITHIN[name.type];
    const isAlike = ({ type }: Named): boolean => type === name.type;
    const [allowed, banned] = [permitted.filter(isAlike), excluded.filter(isAlike)];
    if (!isWithin || allowed.length + banned.length === 0) continue;
    const covers = (base: Named): boolean => isWithin(name, base);
    const lacksHost = name.type === 'uri' && !domainOf(name.value);
    if (lacksHost || (allowed.length > 0 && !allowed.some(covers))) return { name: name.value };
    if (banned.some(covers)) return { name: name.value, isExcluded: true };
  }
  return undefined;
}

/** The first name that the authority may not issue for, among those of the certificates and `more`. */
export function constraintViolation(
  authority: Certificate,
  below: Certificate[],
  more: AltName[] = [],
): Violation | undefined {
  try {
    return violationOf(authority, below, more);
  } catch (error) {
    if (hasCode(error, 'too-large')) return {};
    throw error;
  }
}

/** Why the authority's name constraints do not cover these certificates, as the rest of a sentence about it. @fills issuerFault */
export function nameConstraintFault(authority: Certificate, below: Certificate[]): string | undefined {
  const violation = constraintViolation(authority, below);
  if (!violation) return undefined;
  return violation.name === undefined
    ? 'has name constraints too large to check'
    : `may not issue for the name “${violation.name}”`;
}
