// RFC 5280 4.2.1.4, 4.2.1.5, 4.2.1.11 and 4.2.1.14.

import { Tag } from '../asn1/tags';
import {
  type PolicyQualifier,
  type UserNotice,
  readPolicies,
  readPolicyConstraints,
  readPolicyMappings,
  signedInteger,
} from '../x509/extension-values';
import { type Decoder, type ExtensionTable, count, oidWords, optional, prefixed, text } from './words';

/** @shown */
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

const policy = (oid: string): string => oidWords(oid, POLICIES);

/** A reference to numbered texts that an organization publishes, or a text, or both. @shown */
function userNotice(notice: UserNotice): string[] {
  return [
    ...optional(
      notice.reference,
      ({ organization, numbers }) => `${text(organization)}, number ${numbers.join(', ')}`,
    ),
    ...optional(notice.text, text),
  ];
}

function qualifierLines(qualifier: PolicyQualifier): string[] {
  if ('practiceStatement' in qualifier) return [`Practice statement: ${text(qualifier.practiceStatement)}`];
  if ('notice' in qualifier) return prefixed('Notice', userNotice(qualifier.notice));
  return [`${qualifier.oid}: ${text(qualifier.value)}`];
}

const certificatePolicies: Decoder = (value) =>
  readPolicies(value).flatMap(({ oid, qualifiers }) => [policy(oid), ...qualifiers.flatMap(qualifierLines)]);

/** @shown */
const policyMappings: Decoder = (value) =>
  readPolicyMappings(value).map(([from, to]) => `${policy(from)} counts as ${policy(to)}`);

const policyConstraints: Decoder = (value) => {
  const { requireExplicit, inhibitMapping } = readPolicyConstraints(value);
  return [
    ...optional(
      requireExplicit,
      (more) => `A policy is required after this many more certificates: ${count(more)}`,
    ),
    ...optional(
      inhibitMapping,
      (more) => `Policy mapping ends after this many more certificates: ${count(more)}`,
    ),
  ];
};

/** @shown */
export const POLICY_EXTENSIONS: ExtensionTable = {
  '2.5.29.32': ['Certificate policies', certificatePolicies],
  '2.5.29.33': ['Policy mappings', policyMappings],
  '2.5.29.36': ['Policy constraints', policyConstraints],
  '2.5.29.54': [
    'Inhibit any policy',
    (value) => [
      `“Any policy” ends after this many more certificates: ${count(signedInteger(value.expect(Tag.integer)))}`,
    ],
  ],
};
