// RFC 5280 4.2.1.4, 4.2.1.5, 4.2.1.11 and 4.2.1.14.

import type { Asn1 } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { type Decoder, type ExtensionTable, count, oidWords, prefixed, taggedFields, text } from './words';

const POLICIES: Record<string, string> = {
  '2.5.29.32.0': 'Any policy',
  '2.23.140.1.1': 'Extended validation',
  '2.23.140.1.2.1': 'Domain validated',
  '2.23.140.1.2.2': 'Organization validated',
  '2.23.140.1.2.3': 'Individual validated',
  '2.23.140.1.3': 'Extended validation code signing',
  '2.23.140.1.4.1': 'Code signing',
  '0.4.0.194112.1.0': 'EU qualified, for a person',
  '0.4.0.194112.1.1': 'EU qualified, for an organization',
  '0.4.0.194112.1.2': 'EU qualified, for a person, on a secure device',
  '0.4.0.194112.1.3': 'EU qualified, for an organization, on a secure device',
  '0.4.0.194112.1.4': 'EU qualified, for a website',
};

const policy = (node: Asn1): string => oidWords(node.oid(), POLICIES);

/** A text, or a reference to numbered texts that an organization publishes, or both. */
const userNotice: Decoder = (notice) =>
  notice.sequence().map((part) => {
    if (part.tag !== Tag.sequence) return text(part);
    const numbers = part.at(1).children.map((number) => number.bigint());
    return `${text(part.at(0))}, number ${numbers.join(', ')}`;
  });

const QUALIFIERS: Record<string, Decoder> = {
  '1.3.6.1.5.5.7.2.1': (uri) => [`Practice statement: ${text(uri)}`],
  '1.3.6.1.5.5.7.2.2': (notice) => prefixed('Notice', userNotice(notice)),
};

const qualifier: Decoder = (node) => {
  const oid = node.at(0).oid();
  return QUALIFIERS[oid]?.(node.at(1)) ?? [`${oid}: ${text(node.at(1))}`];
};

const certificatePolicies: Decoder = (value) =>
  value
    .sequence()
    .flatMap((entry) => [policy(entry.at(0)), ...(entry.children[1]?.sequence() ?? []).flatMap(qualifier)]);

const policyMappings: Decoder = (value) =>
  value.sequence().map((pair) => `${policy(pair.at(0))} counts as ${policy(pair.at(1))}`);

const after =
  (rule: string): Decoder =>
  (number) => [`${rule} after this many more certificates: ${count(number)}`];

export const POLICY_EXTENSIONS: ExtensionTable = {
  '2.5.29.32': ['Certificate policies', certificatePolicies],
  '2.5.29.33': ['Policy mappings', policyMappings],
  '2.5.29.36': [
    'Policy constraints',
    (value) => taggedFields(value, { 0: after('A policy is required'), 1: after('Policy mapping ends') }),
  ],
  '2.5.29.54': ['Inhibit any policy', (value) => after('“Any policy” ends')(value.expect(Tag.integer))],
};
