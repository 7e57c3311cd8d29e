// Certificates and requests in the layout of OpenSSL 3.0's -text. Text is a string of bytes, one to a character.
import { readAlgorithm } from '../../../engine/asn1/algorithm';
import { Asn1, unlessMalformed } from '../../../engine/asn1/reader';
import { Tag, constructedContextTag, contextTag } from '../../../engine/asn1/tags';
import { asBuffer, toHex } from '../../../engine/bytes';
import { KeyOid } from '../../../engine/keys/algorithms';
import { splitSpki } from '../../../engine/keys/public-key';
import type { Certificate, CertificateRequest, Name, PublicKey } from '../../../engine/model';
import { signedInteger } from '../../../engine/x509/extension-values';
import { EXTENSION_REQUESTS } from '../../../engine/x509/request';
import { readSignatureAlgorithm } from '../../../engine/x509/signature-algorithms';
import { extensionsText, magnitude } from './extensions';
import { hexBlock, indented, separated, upperHex } from './hex';
import { numberField, publicKeyText } from './key-numbers';
import { printName } from './name';
import { DEFAULT_STYLE, type NameStyle } from './name-style';
import { objectText } from './objects';
import { openSslTime } from './time';

const SIGNATURE_BYTES_PER_LINE = 18;
const ATTRIBUTE_COLUMN = 25;
const PRINTED_STRINGS: number[] = [
  Tag.printableString,
  Tag.teletexString,
  Tag.numericString,
  Tag.utf8String,
  Tag.ia5String,
];

function versionLine(version: bigint, highest: bigint): string {
  const isKnown = version >= 0n && version <= highest;
  return `        Version: ${isKnown ? `${version + 1n} (0x${version})` : `Unknown (${version})`}\n`;
}

/** One that fits a C long is a number, but for -1, by which OpenSSL marks one that does not. */
function serialLine(serial: bigint): string {
  const sign = serial < 0n ? '-' : '';
  const text =
    serial === BigInt.asIntN(64, serial) && serial !== -1n
      ? ` ${serial} (${sign}0x${serial.toString(16).slice(sign.length)})`
      : `\n            ${sign && ' (Negative)'}${separated(toHex(magnitude(serial)), ':')}`;
  return `        Serial Number:${text}\n`;
}

function nameField(label: string, { der }: Name, style: NameStyle): string {
  // Without any option OpenSSL starts from the form with slashes, and parts it where a short type follows.
  const text =
    style.size === 0
      ? printName(der, style)
          .slice(1)
          .replace(/\/(?=[A-Z]{1,2}=)/g, ', ')
      : printName(der, style, 12);
  return `        ${label}:${style.has('sep_multiline') ? '' : ' '}${text}\n`;
}

function keyField(key: PublicKey): string {
  const numbers = unlessMalformed(() => publicKeyText(key));
  return [
    '        Subject Public Key Info:\n',
    `            Public Key Algorithm: ${objectText(splitSpki(key.spki).oid)}\n`,
    numbers === undefined ? '            Unable to load Public Key\n' : indented(numbers, 16),
  ].join('');
}

/** RFC 4055 3.1. */
function pssText(parameters: Asn1): string {
  const name = (algorithm: Asn1): string => objectText(algorithm.at(0).oid());
  const hex = (number: Asn1 | undefined): string | undefined =>
    number && upperHex(magnitude(number.bigint()));
  const [hash, mask, salt, trailer] = [0, 1, 2, 3].map((number) => parameters.explicit(number));
  return [
    `Hash Algorithm: ${hash ? name(hash) : 'sha1 (default)'}\n`,
    `Mask Algorithm: ${mask ? `${name(mask)} with ${name(mask.at(1))}` : 'mgf1 with sha1 (default)'}\n`,
    ` Salt Length: 0x${hex(salt) ?? '14 (default)'}\n`,
    `Trailer Field: 0x${hex(trailer) ?? '01 (default)'}\n`,
  ].join('');
}

/** What follows the name of the algorithm, or the heading of the signature, on the same line and below it. */
function algorithmTail(algorithm: Asn1): string {
  const { oid, parameters } = readAlgorithm(algorithm);
  if (oid !== KeyOid.rsaPss) return '\n';
  const text = parameters && unlessMalformed(() => pssText(parameters));
  return text ? `        \n${indented(text, 8)}` : '        (INVALID PSS PARAMETERS)\n';
}

function signatureField(root: Asn1): string {
  const [algorithm, signature] = [root.at(1), root.at(2).bits()];
  const pair = (): string => {
    const numbers = Asn1.parse(signature).expect(Tag.sequence);
    return numberField('r:   ', numbers.at(0).bigint()) + numberField('s:   ', numbers.at(1).bigint());
  };
  const isDsa = readSignatureAlgorithm(algorithm).scheme === 'DSA';
  const numbers = isDsa ? unlessMalformed(pair) : undefined;
  return [
    `    Signature Algorithm: ${objectText(algorithm.at(0).oid())}\n`,
    `    Signature Value:${algorithmTail(algorithm)}`,
    numbers ? indented(numbers, 8) : indented(hexBlock(signature, SIGNATURE_BYTES_PER_LINE), 4) || '\n',
  ].join('');
}

function uniqueIdField(label: string, tbs: Asn1, number: number): string {
  const id = tbs.children.find(({ tag }) => tag === contextTag(number))?.bits(contextTag(number));
  return id
    ? `        ${label} Unique ID: ${indented(hexBlock(id, SIGNATURE_BYTES_PER_LINE), 8) || '\n'}`
    : '';
}

/** In their order, by their names in -certopt. `aux` is the trust settings, which Keyfold never prints. */
export const CERTIFICATE_PARTS = [
  'header',
  'version',
  'serial',
  'signame',
  'issuer',
  'validity',
  'subject',
  'pubkey',
  'ids',
  'extensions',
  'sigdump',
  'aux',
] as const;
export type CertificatePart = (typeof CERTIFICATE_PARTS)[number];

export function certificateText(
  certificate: Certificate,
  style = DEFAULT_STYLE,
  omitted: CertificatePart[] = [],
): string {
  const { subject, issuer, notBefore, notAfter, publicKey, extensions } = certificate;
  const root = Asn1.parse(certificate.der);
  const tbs = root.at(0);
  const version = tbs.at(0).tag === constructedContextTag(0) ? tbs.at(0).at(0) : undefined;
  const [serial, algorithm] = [tbs.at(version ? 1 : 0), tbs.at(version ? 2 : 1)];
  const parts: Record<CertificatePart, string> = {
    header: 'Certificate:\n    Data:\n',
    version: versionLine(version ? signedInteger(version) : 0n, 2n),
    serial: serialLine(signedInteger(serial)),
    signame: `        Signature Algorithm: ${objectText(algorithm.at(0).oid())}${algorithmTail(algorithm)}`,
    issuer: nameField('Issuer', issuer, style),
    validity: [
      '        Validity\n',
      `            Not Before: ${openSslTime(notBefore)}\n`,
      `            Not After : ${openSslTime(notAfter)}\n`,
    ].join(''),
    subject: nameField('Subject', subject, style),
    pubkey: keyField(publicKey),
    ids: uniqueIdField('Issuer', tbs, 1) + uniqueIdField('Subject', tbs, 2),
    extensions: extensions.length > 0 ? `        X509v3 extensions:\n${extensionsText(extensions, 12)}` : '',
    sigdump: signatureField(root),
    aux: '',
  };
  return CERTIFICATE_PARTS.map((part) => (omitted.includes(part) ? '' : parts[part])).join('');
}

function attributeText(attribute: Asn1): string {
  const oid = attribute.at(0).oid();
  if (EXTENSION_REQUESTS.includes(oid)) return '';
  const label = `            ${objectText(oid).padEnd(ATTRIBUTE_COLUMN)}`;
  return attribute
    .at(1)
    .children.map(({ tag, content }, index) => {
      const text = PRINTED_STRINGS.includes(tag)
        ? asBuffer(content).toString('latin1')
        : 'unable to print attribute';
      return `${index === 0 ? label : ''}:${text}\n`;
    })
    .join('');
}

export function requestText(request: CertificateRequest, style = DEFAULT_STYLE): string {
  const root = Asn1.parse(request.der);
  const attributes = root.at(0).children[3]?.children ?? [];
  return [
    'Certificate Request:\n    Data:\n',
    versionLine(signedInteger(root.at(0).at(0)), 0n),
    nameField('Subject', request.subject, style),
    keyField(request.publicKey),
    '        Attributes:\n',
    attributes.length > 0 ? attributes.map(attributeText).join('') : '            (none)\n',
    `            Requested Extensions:\n${extensionsText(request.extensions, 16)}`,
    signatureField(root),
  ].join('');
}
