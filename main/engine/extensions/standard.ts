// RFC 5280 4.2, but for the policy extensions.

import { Asn1 } from '../asn1/reader';
import * as der from '../asn1/der';
import { usedBits } from '../asn1/used-bits';
import { Tag, contextTag } from '../asn1/tags';
import { readTime } from '../asn1/time';
import { colonHex, toBigInt } from '../bytes';
import { formatAddress, readGeneralName } from '../x509/alt-names';
import {
  type Subtree,
  readAccessDescriptions,
  readAuthorityKey,
  readBasicConstraints,
  readDistributionPoints,
  readNameConstraints,
  readUsagePeriod,
} from '../x509/extension-values';
import { ATTRIBUTE_NAMES, parseName } from '../x509/name';
import { KEY_USAGE_WORDS, usageWords } from './usages';
import {
  type Decoder,
  type ExtensionTable,
  bitNames,
  count,
  generalName,
  oidWords,
  optional,
  prefixed,
  text,
} from './words';

/** @shown */
const ACCESS_METHODS: Record<string, string> = {
  '1.3.6.1.5.5.7.48.1': 'OCSP',
  '1.3.6.1.5.5.7.48.2': 'Issuer’s certificate',
  '1.3.6.1.5.5.7.48.3': 'Time stamping',
  '1.3.6.1.5.5.7.48.5': 'Repository',
};

/** @shown */
const REVOCATION_REASONS = [
  'unused',
  'key compromise',
  'CA compromise',
  'affiliation changed',
  'superseded',
  'cessation of operation',
  'certificate hold',
  'privilege withdrawn',
  'AA compromise',
];

/** RFC 3739 3.2.2. @shown */
const PERSONAL_DATA: Record<string, string> = {
  '1.3.6.1.5.5.7.9.1': 'Date of birth',
  '1.3.6.1.5.5.7.9.2': 'Place of birth',
  '1.3.6.1.5.5.7.9.3': 'Gender',
  '1.3.6.1.5.5.7.9.4': 'Country of citizenship',
  '1.3.6.1.5.5.7.9.5': 'Country of residence',
};

const generalNames: Decoder = (value) => value.sequence().map(generalName);

const plainNames = (names: Asn1[]): string[] => names.map((name) => readGeneralName(name).value);

/** @shown */
const basicConstraints: Decoder = (value) => {
  const { isAuthority, pathLength } = readBasicConstraints(value);
  const limit = pathLength === undefined ? 'any number' : count(pathLength);
  if (!isAuthority) return ['Not a certificate authority'];
  return ['Certificate authority', `Authorities allowed below it: ${limit}`];
};

const authorityKeyIdentifier: Decoder = (value) => {
  const { keyId, issuer = [], serial } = readAuthorityKey(value);
  return [
    ...optional(keyId, colonHex),
    ...prefixed('Issuer’s issuer', plainNames(issuer)),
    ...optional(serial, (bytes) => `Issuer’s serial number: ${colonHex(bytes)}`),
  ];
};

function belowIssuer(attributes: Asn1[]): string {
  const name = der.sequence(der.value(Tag.set, Buffer.concat(attributes.map(({ raw }) => raw))));
  return `Below the issuer: ${parseName(Asn1.parse(name)).text}`;
}

const distributionPoints: Decoder = (value) =>
  readDistributionPoints(value).flatMap(({ fullName = [], relativeName, reasons, issuer = [] }) => [
    ...plainNames(fullName),
    ...optional(relativeName, belowIssuer),
    ...optional(reasons, (bits) => `Only for: ${bitNames(bits, REVOCATION_REASONS).join(', ')}`),
    ...prefixed('Signed by', plainNames(issuer)),
  ]);

const informationAccess: Decoder = (value) =>
  readAccessDescriptions(value).map(
    ({ method, location }) =>
      `${ACCESS_METHODS[method] ?? oidWords(method)}: ${readGeneralName(location).value}`,
  );

/** In a constraint, an IP address is followed by its mask. */
function subtree(base: Asn1): string {
  if (base.tag !== contextTag(7)) return generalName(base);
  const half = base.content.length / 2;
  if (half !== 4 && half !== 16) throw new RangeError('Not an address and its mask');
  const mask = base.content.subarray(half);
  const prefix = /^(1*)0*$/.exec(
    toBigInt(mask)
      .toString(2)
      .padStart(half * 8, '0'),
  )?.[1];
  return `IP address: ${formatAddress(base.content.subarray(0, half))}/${prefix?.length ?? formatAddress(mask)}`;
}

function subtrees(list: Subtree[]): string[] {
  return list.map(({ base, minimum = 0n, maximum }) => {
    // Some authorities write out the default minimum. No other distance has a meaning in RFC 5280 4.2.1.10.
    if (minimum !== 0n || maximum !== undefined) throw new RangeError('A minimum or a maximum');
    return subtree(base);
  });
}

/** @shown */
const nameConstraints: Decoder = (value) => {
  const { permitted, excluded } = readNameConstraints(value);
  return [
    ...subtrees(permitted).map((names) => `Permitted ${names}`),
    ...subtrees(excluded).map((names) => `Excluded ${names}`),
  ];
};

const directoryAttributes: Decoder = (value) =>
  value.sequence().flatMap((attribute) => {
    const oid = attribute.at(0).oid();
    const values = attribute
      .at(1)
      .children.map((node) => (node.tag === Tag.generalizedTime ? readTime(node).slice(0, 10) : text(node)));
    return prefixed(PERSONAL_DATA[oid] ?? ATTRIBUTE_NAMES[oid] ?? oid, values);
  });

/** @shown */
const privateKeyUsagePeriod: Decoder = (value) => {
  const { from, until } = readUsagePeriod(value);
  return [...optional(from, (time) => `From ${time}`), ...optional(until, (time) => `Until ${time}`)];
};

/** @shown */
export const STANDARD_EXTENSIONS: ExtensionTable = {
  '2.5.29.1': ['Authority key identifier (obsolete)'],
  '2.5.29.9': ['Subject directory attributes', directoryAttributes],
  '2.5.29.14': ['Subject key identifier', (value) => [colonHex(value.octets())]],
  '2.5.29.15': ['Key usage', (value) => bitNames(usedBits(value), KEY_USAGE_WORDS)],
  '2.5.29.16': ['Private key usage period', privateKeyUsagePeriod],
  '2.5.29.17': ['Subject alternative names', generalNames],
  '2.5.29.18': ['Issuer alternative names', generalNames],
  '2.5.29.19': ['Basic constraints', basicConstraints],
  '2.5.29.30': ['Name constraints', nameConstraints],
  '2.5.29.31': ['CRL distribution points', distributionPoints],
  '2.5.29.35': ['Authority key identifier', authorityKeyIdentifier],
  '2.5.29.37': ['Extended key usage', (value) => value.sequence().map((usage) => usageWords(usage.oid()))],
  '2.5.29.46': ['Delta CRL distribution points', distributionPoints],
  '2.5.29.56': ['No revocation information', () => ['The issuer will not revoke this certificate']],
  '1.3.6.1.5.5.7.1.1': ['Authority information access', informationAccess],
  '1.3.6.1.5.5.7.1.11': ['Subject information access', informationAccess],
};
