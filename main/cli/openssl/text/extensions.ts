// Extensions in OpenSSL 3.0's layout, uneven line ends included. Text is a string of bytes, one to a character.
import * as der from '../../../engine/asn1/der';
import { Asn1, unlessMalformed } from '../../../engine/asn1/reader';
import { Tag } from '../../../engine/asn1/tags';
import { usedBits } from '../../../engine/asn1/used-bits';
import { colonHex, fromBigInt, toBigInt } from '../../../engine/bytes';
import type { Extension } from '../../../engine/model';
import * as values from '../../../engine/x509/extension-values';
import { constrainedName, dotted, listedName, singleName, untilZero } from './general-names';
import { upperHex } from './hex';
import { printName } from './name';
import { DEFAULT_STYLE } from './name-style';
import { objectText, shortName } from './objects';
import { openSslTime } from './time';

/** `pad` starts each line. The last line is left open. */
type Printer = (value: Asn1, pad: string) => string;

/** In bit order: the word in a configuration file, and the printed one. */
export type BitNames = [word: string, printed: string][];

export const KEY_USAGE_NAMES: BitNames = [
  ['digitalSignature', 'Digital Signature'],
  ['nonRepudiation', 'Non Repudiation'],
  ['keyEncipherment', 'Key Encipherment'],
  ['dataEncipherment', 'Data Encipherment'],
  ['keyAgreement', 'Key Agreement'],
  ['keyCertSign', 'Certificate Sign'],
  ['cRLSign', 'CRL Sign'],
  ['encipherOnly', 'Encipher Only'],
  ['decipherOnly', 'Decipher Only'],
];

export const NETSCAPE_TYPE_NAMES: BitNames = [
  ['client', 'SSL Client'],
  ['server', 'SSL Server'],
  ['email', 'S/MIME'],
  ['objsign', 'Object Signing'],
  ['reserved', 'Unused'],
  ['sslCA', 'SSL CA'],
  ['emailCA', 'S/MIME CA'],
  ['objCA', 'Object Signing CA'],
];

export const REASON_NAMES: BitNames = [
  ['unused', 'Unused'],
  ['keyCompromise', 'Key Compromise'],
  ['CACompromise', 'CA Compromise'],
  ['affiliationChanged', 'Affiliation Changed'],
  ['superseded', 'Superseded'],
  ['cessationOfOperation', 'Cessation Of Operation'],
  ['certificateHold', 'Certificate Hold'],
  ['privilegeWithdrawn', 'Privilege Withdrawn'],
  ['AACompromise', 'AA Compromise'],
];

export const TLS_FEATURE_NAMES: Record<string, string> = { 5: 'status_request', 17: 'status_request_v2' };

export const NETSCAPE_TEXTS = [
  'nsBaseUrl',
  'nsRevocationUrl',
  'nsCaRevocationUrl',
  'nsRenewalUrl',
  'nsCaPolicyUrl',
  'nsSslServerName',
  'nsComment',
];

/** By TLS's numbers for the hash and the kind of signature. */
const LOG_SIGNATURES: Record<string, string> = {
  '0401': 'sha256WithRSAEncryption',
  '0403': 'ecdsa-with-SHA256',
};

const EMPTY = '<EMPTY>\n';

const present = (items: (string | false | undefined)[]): string[] =>
  items.filter((item) => typeof item === 'string');

const lines = (items: string[], pad: string): string => items.map((item) => pad + item).join('\n');

const inOneLine =
  (read: (value: Asn1) => string[]): Printer =>
  (value, pad) => {
    const items = read(value);
    return pad + (items.length > 0 ? items.join(', ') : EMPTY);
  };

const oneALine =
  (read: (value: Asn1) => string[]): Printer =>
  (value, pad) =>
    lines(read(value), pad) || pad + EMPTY;

function bitNames(bits: Uint8Array, names: BitNames): string[] {
  return values.setBits(bits, names.length).flatMap((bit) => names[bit]?.[1] ?? []);
}

function basicConstraints(value: Asn1): string[] {
  const { isAuthority, pathLength } = values.readBasicConstraints(value);
  return present([
    `CA:${isAuthority ? 'TRUE' : 'FALSE'}`,
    pathLength !== undefined && `pathlen:${pathLength}`,
  ]);
}

function authorityKey(value: Asn1): string[] {
  const { keyId, issuer, serial } = values.readAuthorityKey(value);
  return present([
    keyId && (issuer || serial ? 'keyid:' : '') + colonHex(keyId),
    ...(issuer ?? []).map(listedName),
    serial && `serial:${colonHex(magnitude(BigInt.asIntN(serial.length * 8, toBigInt(serial))))}`,
  ]);
}

export function magnitude(number: bigint): Buffer {
  return fromBigInt(number < 0n ? -number : number);
}

const distributionPoints: Printer = (value, pad) => {
  const names = (title: string, list: Asn1[]): string =>
    `${pad}${title}:\n${lines(list.map(singleName), `${pad}  `)}`;
  const line = (title: string, text: string): string => `${pad}${title}:\n${pad}  ${text}\n`;
  const relative = (attributes: Asn1[]): string =>
    printName(der.sequence(der.set(...attributes.map(({ raw }) => raw))), DEFAULT_STYLE);
  return values
    .readDistributionPoints(value)
    .map(({ fullName, relativeName, reasons, issuer }) =>
      present([
        fullName && names('Full Name', fullName),
        relativeName && line('Relative Name', relative(relativeName)),
        reasons && line('Reasons', bitNames(reasons, REASON_NAMES).join(', ') || EMPTY.trim()),
        issuer && names('CRL Issuer', issuer),
      ]).join(''),
    )
    .join('\n');
};

function qualifierLines(qualifier: values.PolicyQualifier): string[] {
  if ('oid' in qualifier) return [`    Unknown Qualifier: ${objectText(qualifier.oid)}`];
  if ('practiceStatement' in qualifier)
    return [`  CPS: ${untilZero(qualifier.practiceStatement.expect(Tag.ia5String))}`];
  const { reference, text } = qualifier.notice;
  return present([
    `  User Notice:${reference || text ? '' : '\n'}`,
    reference && `    Organization: ${untilZero(reference.organization)}`,
    reference && `    Number${reference.numbers.length > 1 ? 's' : ''}: ${reference.numbers.join(', ')}`,
    text && `    Explicit Text: ${untilZero(text)}`,
  ]);
}

const policies: Printer = (value, pad) =>
  lines(
    values
      .readPolicies(value)
      .flatMap(({ oid, qualifiers }) => [
        `Policy: ${objectText(oid)}`,
        ...qualifiers.flatMap(qualifierLines),
      ]),
    pad,
  );

function policyConstraints(value: Asn1): string[] {
  const { requireExplicit, inhibitMapping } = values.readPolicyConstraints(value);
  return present([
    requireExplicit !== undefined && `Require Explicit Policy:${requireExplicit}`,
    inhibitMapping !== undefined && `Inhibit Policy Mapping:${inhibitMapping}`,
  ]);
}

const nameConstraints: Printer = (value, pad) => {
  const { permitted, excluded } = values.readNameConstraints(value);
  const group = (title: string, subtrees: values.Subtree[]): string[] =>
    subtrees.length > 0 ? [title, ...subtrees.map(({ base }) => `  ${constrainedName(base)}`)] : [];
  return lines([...group('Permitted:', permitted), ...group('Excluded:', excluded)], pad);
};

const usagePeriod: Printer = (value, pad) => {
  const { from, until } = values.readUsagePeriod(value);
  return (
    pad +
    present([from && `Not Before: ${openSslTime(from)}`, until && `Not After: ${openSslTime(until)}`]).join(
      ', ',
    )
  );
};

const timestamps: Printer = (value, pad) => {
  const field = (label: string, bytes: Uint8Array): string[] =>
    (colonHex(bytes).match(/.{1,48}/g) ?? ['none']).map(
      (row, index) => `    ${index > 0 ? '' : label}`.padEnd(16) + row,
    );
  const rows = values
    .readSignedTimestamps(value)
    .flatMap(({ logId, time, extensions, algorithm, signature }) => {
      const code = upperHex(Uint8Array.from(algorithm));
      return [
        'Signed Certificate Timestamp:',
        '    Version   : v1 (0x0)',
        ...field('Log ID    :', logId),
        `    Timestamp : ${openSslTime(time, true)}`,
        ...field('Extensions:', extensions),
        `    Signature : ${LOG_SIGNATURES[code] ?? code}`,
        ...field('', signature),
      ];
    });
  return lines(rows, pad);
};

const alternativeNames = inOneLine((value) => value.sequence().map(listedName));

const access = oneALine((value) =>
  values
    .readAccessDescriptions(value)
    .map(({ method, location }) => `${objectText(method)} - ${listedName(location)}`),
);

const text =
  (tag: number): Printer =>
  (value, pad) =>
    pad + untilZero(value.expect(tag));

/** By OpenSSL's short name. */
const PRINTERS: Record<string, Printer> = {
  basicConstraints: inOneLine(basicConstraints),
  keyUsage: inOneLine((value) => bitNames(usedBits(value), KEY_USAGE_NAMES)),
  extendedKeyUsage: inOneLine((value) => value.sequence().map((usage) => objectText(usage.oid()))),
  subjectKeyIdentifier: (value, pad) => pad + colonHex(value.octets()),
  authorityKeyIdentifier: oneALine(authorityKey),
  subjectAltName: alternativeNames,
  issuerAltName: alternativeNames,
  crlDistributionPoints: distributionPoints,
  freshestCRL: distributionPoints,
  authorityInfoAccess: access,
  subjectInfoAccess: access,
  certificatePolicies: policies,
  policyMappings: inOneLine((value) =>
    values.readPolicyMappings(value).map((pair) => pair.map(objectText).join(':')),
  ),
  policyConstraints: inOneLine(policyConstraints),
  inhibitAnyPolicy: (value, pad) => pad + values.signedInteger(value.expect(Tag.integer)),
  nameConstraints,
  privateKeyUsagePeriod: usagePeriod,
  tlsfeature: inOneLine((value) =>
    value.sequence().map((type) => TLS_FEATURE_NAMES[type.number()] ?? `${type.number()}`),
  ),
  noCheck: (value) => text(Tag.null)(value, ''),
  ct_precert_poison: (value, pad) => `${text(Tag.null)(value, pad)}NULL`,
  ct_precert_scts: timestamps,
  subjectSignTool: text(Tag.utf8String),
  nsCertType: inOneLine((value) => bitNames(usedBits(value), NETSCAPE_TYPE_NAMES)),
  ...Object.fromEntries(NETSCAPE_TEXTS.map((name) => [name, text(Tag.ia5String)])),
};

/** One that is unknown or malformed is shown as its bytes. */
export function extensionsText(extensions: Extension[], indent: number): string {
  const pad = ' '.repeat(indent + 4);
  return extensions
    .map(({ oid, critical, value }) => {
      const print = PRINTERS[shortName(oid) ?? oid];
      const body = unlessMalformed(() => print?.(Asn1.parse(value), pad)) ?? pad + dotted(value);
      return `${' '.repeat(indent)}${objectText(oid)}: ${critical ? 'critical' : ''}\n${body}\n`;
    })
    .join('');
}
