// What `x509` prints. Text is a string of bytes, one to a character.
import { colonHex } from '../../../engine/bytes';
import { Asn1 } from '../../../engine/asn1/reader';
import { Tag, contextTag } from '../../../engine/asn1/tags';
import { loadHash } from '../../../engine/crypto/hash';
import type { Certificate } from '../../../engine/model';
import { requireDigest } from '../../../engine/pbe/lookup';
import { encodePem } from '../../../engine/pem/encode';
import { readAccessDescriptions } from '../../../engine/x509/extension-values';
import { readExtension } from '../../../engine/x509/extensions';
import { tell } from '../../output';
import type { Flag } from '../flags/flags';
import { type CertificatePart, certificateText } from '../text/details';
import { extensionsText } from '../text/extensions';
import { untilZero } from '../text/general-names';
import { modulusLine } from '../text/key-numbers';
import { nameLine } from '../text/name';
import { nameHash, oldNameHash } from '../text/name-hash';
import type { NameStyle } from '../text/name-style';
import { shortName } from '../text/objects';
import { purposesText } from './purposes';

export interface PrintOptions {
  style: NameStyle | undefined;
  /** As it was typed, since OpenSSL repeats it so. */
  digest: string;
  time(iso: string): string;
  omitted: CertificatePart[];
  /** The flag's own value. */
  value: string;
}

interface Printer extends Flag {
  print(certificate: Certificate, options: PrintOptions): string | Promise<string>;
}

type Print = Printer['print'];

const distinctLines = (items: string[]): string =>
  [...new Set(items)].map((item) => item && `${item}\n`).join('');

const fingerprint: Print = async ({ der }, { digest }) => {
  const hash = await loadHash(requireDigest(digest));
  return `${digest} Fingerprint=${colonHex(hash(der))}\n`;
};

const namedExtensions: Print = ({ extensions }, { value }) => {
  const names = value.split(',').map((name) => name.trim());
  const wanted = extensions.filter(({ oid }) => names.includes(shortName(oid) ?? oid));
  if (wanted.length === 0) tell('No extensions in certificate');
  return extensionsText(wanted, 0);
};

const addresses: Print = ({ subject, extensions }) => {
  const names = readExtension(extensions, '2.5.29.17', (value) => value.sequence()) ?? [];
  const stated = Asn1.parse(subject.der)
    .children.flatMap((part) => part.children)
    .filter((pair) => shortName(pair.at(0).oid()) === 'emailAddress' && pair.at(1).tag === Tag.ia5String);
  return distinctLines(
    [...stated.map((pair) => pair.at(1)), ...names.filter(({ tag }) => tag === contextTag(1))].map(untilZero),
  );
};

const responders: Print = ({ extensions }) =>
  distinctLines(
    (readExtension(extensions, '1.3.6.1.5.5.7.1.1', readAccessDescriptions) ?? [])
      .filter(({ method, location }) => shortName(method) === 'OCSP' && location.tag === contextTag(6))
      .map(({ location }) => untilZero(location)),
  );

const startDate = ({ notBefore }: Certificate, { time }: PrintOptions): string =>
  `notBefore=${time(notBefore)}\n`;
const endDate = ({ notAfter }: Certificate, { time }: PrintOptions): string => `notAfter=${time(notAfter)}\n`;
const subjectHash: Print = ({ subject }) => `${nameHash(subject)}\n`;

export const PRINTERS = {
  text: {
    help: 'Everything',
    print: (certificate, { style, omitted }) => certificateText(certificate, style, omitted),
  },
  subject: { help: 'The subject', print: ({ subject }, { style }) => nameLine('subject', subject, style) },
  issuer: { help: 'The issuer', print: ({ issuer }, { style }) => nameLine('issuer', issuer, style) },
  serial: { help: 'The serial number', print: ({ serial }) => `serial=${serial.toUpperCase()}\n` },
  startdate: { help: 'The start of validity', print: startDate },
  enddate: { help: 'The end of validity', print: endDate },
  dates: {
    help: 'Both',
    print: (certificate, options) => startDate(certificate, options) + endDate(certificate, options),
  },
  fingerprint: { help: 'The fingerprint', print: fingerprint },
  pubkey: {
    help: 'The public key, as PEM',
    print: ({ publicKey }) => encodePem('PUBLIC KEY', publicKey.spki),
  },
  modulus: { help: 'The modulus of an RSA key', print: ({ publicKey }) => modulusLine(publicKey) },
  ext: { value: 'NAMES', help: 'These extensions, such as subjectAltName,keyUsage', print: namedExtensions },
  purpose: { help: 'What it may be used for', print: purposesText },
  email: { help: 'Its e-mail addresses', print: addresses },
  ocsp_uri: { help: 'The addresses of its OCSP responders', print: responders },
  subject_hash: { help: 'The hash that names its file in a -CApath folder', print: subjectHash },
  hash: { help: 'The same', print: subjectHash },
  issuer_hash: { help: 'The same for its issuer', print: ({ issuer }) => `${nameHash(issuer)}\n` },
  subject_hash_old: {
    help: 'The older hash, which Android uses',
    print: ({ subject }) => `${oldNameHash(subject)}\n`,
  },
  issuer_hash_old: { help: 'The same for its issuer', print: ({ issuer }) => `${oldNameHash(issuer)}\n` },
} satisfies Record<string, Printer>;
