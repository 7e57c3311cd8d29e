// RFC 5280 4.2, but for the policy extensions.

import { Asn1 } from '../asn1/reader';
import * as der from '../asn1/der';
import { usedBits } from '../asn1/used-bits';
import { Tag, contextTag } from '../asn1/tags';
import { readTime } from '../asn1/time';
import { toBigInt } from '../bytes';
import { formatAddress, readGeneralName } from '../x509/alt-names';
import { ATTRIBUTE_NAMES, parseName } from '../x509/name';
import { KEY_USAGE_WORDS, usageWords } from './usages';
import {
  type Decoder,
  type ExtensionTable,
  colonHex,
  count,
  generalName,
  oidWords,
  prefixed,
  setBits,
  taggedFields,
  text,
} from './words';

const ACCESS_METHODS: Record<string, string> = {
  '1.3.6.1.5.5.7.48.1': 'OCSP',
  '1.3.6.1.5.5.7.48.2': 'Issuer’s certificate',
  '1.3.6.1.5.5.7.48.3': 'Time stamping',
  '1.3.6.1.5.5.7.48.5': 'Repository',
};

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

/** RFC 3739 3.2.2. */
const PERSONAL_DATA: Record<string, string> = {
  '1.3.6.1.5.5.7.9.1': 'Date of birth',
  '1.3.6.1.5.5.7.9.2': 'Place of birth',
  '1.3.6.1.5.5.7.9.3': 'Gender',
  '1.3.6.1.5.5.7.9.4': 'Country of citizenship',
  '1.3.6.1.5.5.7.9.5': 'Country of residence',
};

const generalNames: Decoder = (value) => value.sequence().map(generalName);

const plainNames: Decoder = (value) => value.children.map((name) => readGeneralName(name).value);

const basicConstraints: Decoder = (value) => {
  const fields = value.sequence();
  const flag = fields[0]?.tag === Tag.boolean ? fields[0] : undefined;
  const [length, ...rest] = fields.slice(flag ? 1 : 0);
  if (rest.length > 0) throw new RangeError('Unknown field');
  const limit = length && count(length.expect(Tag.integer));
  if (!flag?.boolean()) return ['Not a certificate authority'];
  return ['Certificate authority', `Authorities allowed below it: ${limit ?? 'any number'}`];
};

const authorityKeyIdentifier: Decoder = (value) =>
  taggedFields(value.expect(Tag.sequence), {
    0: (id) => [colonHex(id.content)],
    1: (names) => prefixed('Issuer’s issuer', plainNames(names)),
    2: (serial) => [`Issuer’s serial number: ${colonHex(serial.content)}`],
  });

const distributionPoints: Decoder = (value) =>
  value.sequence().flatMap((point) =>
    taggedFields(point, {
      0: (name) =>
        taggedFields(name, {
          0: plainNames,
          1: (part) => [`Below the issuer: ${parseName(Asn1.parse(der.sequence(part.raw))).text}`],
        }),
      1: (flags) => [`Only for: ${setBits(usedBits(flags, contextTag(1)), REVOCATION_REASONS).join(', ')}`],
      2: (names) => prefixed('Signed by', plainNames(names)),
    }),
  );

const informationAccess: Decoder = (value) =>
  value.sequence().map((access) => {
    const method = access.at(0).oid();
    return `${ACCESS_METHODS[method] ?? oidWords(method)}: ${readGeneralName(access.at(1)).value}`;
  });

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

const subtrees =
  (verdict: string): Decoder =>
  (list) =>
    list.children.map((entry) => {
      // Some authorities write out the default minimum. No other distance has a meaning in RFC 5280 4.2.1.10.
      const isDefault = (distance: Asn1): boolean => distance.tag === contextTag(0) && count(distance) === 0n;
      if (!entry.children.slice(1).every(isDefault)) throw new RangeError('A minimum or a maximum');
      return `${verdict} ${subtree(entry.at(0))}`;
    });

const directoryAttributes: Decoder = (value) =>
  value.sequence().flatMap((attribute) => {
    const oid = attribute.at(0).oid();
    const values = attribute
      .at(1)
      .children.map((node) => (node.tag === Tag.generalizedTime ? readTime(node).slice(0, 10) : text(node)));
    return prefixed(PERSONAL_DATA[oid] ?? ATTRIBUTE_NAMES[oid] ?? oid, values);
  });

const privateKeyUsagePeriod: Decoder = (value) =>
  taggedFields(value.expect(Tag.sequence), {
    0: (time) => [`From ${readTime(time)}`],
    1: (time) => [`Until ${readTime(time)}`],
  });

export const STANDARD_EXTENSIONS: ExtensionTable = {
  '2.5.29.1': ['Authority key identifier (obsolete)'],
  '2.5.29.9': ['Subject directory attributes', directoryAttributes],
  '2.5.29.14': ['Subject key identifier', (value) => [colonHex(value.octets())]],
  '2.5.29.15': ['Key usage', (value) => setBits(usedBits(value), KEY_USAGE_WORDS)],
  '2.5.29.16': ['Private key usage period', privateKeyUsagePeriod],
  '2.5.29.17': ['Subject alternative names', generalNames],
  '2.5.29.18': ['Issuer alternative names', generalNames],
  '2.5.29.19': ['Basic constraints', basicConstraints],
  '2.5.29.30': [
    'Name constraints',
    (value) => taggedFields(value, { 0: subtrees('Permitted'), 1: subtrees('Excluded') }),
  ],
  '2.5.29.31': ['CRL distribution points', distributionPoints],
  '2.5.29.35': ['Authority key identifier', authorityKeyIdentifier],
  '2.5.29.37': ['Extended key usage', (value) => value.sequence().map((usage) => usageWords(usage.oid()))],
  '2.5.29.46': ['Delta CRL distribution points', distributionPoints],
  '2.5.29.56': ['No revocation information', () => ['The issuer will not revoke this certificate']],
  '1.3.6.1.5.5.7.1.1': ['Authority information access', informationAccess],
  '1.3.6.1.5.5.7.1.11': ['Subject information access', informationAccess],
};
