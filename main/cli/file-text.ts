// How files and certificates are described to a person.

import type { Inspection } from '../actions/inspection';
import type { FileFormat, Protection } from '../engine/model';
import type { Refusal } from '../engine/export-model';
import { fields } from './output';

const FORMAT_NAMES: Record<FileFormat, string> = {
  pkcs12: 'PKCS#12',
  pkcs8: 'PKCS#8',
  'pem-key': 'Traditional key (PEM)',
  'der-key': 'Traditional key (DER)',
  'public-key': 'Public key',
  pkcs7: 'PKCS#7',
  x509: 'X.509',
  csr: 'Certificate request',
  jks: 'JKS',
  jceks: 'JCEKS',
};

const PART_NAMES: Record<Protection['part'], string> = {
  mac: 'Integrity',
  key: 'Key',
  certificates: 'Certificates',
  secret: 'Secret key',
};

export function formatName(format: FileFormat): string {
  return FORMAT_NAMES[format] ?? format;
}

export function protectionLines(protection: Protection[], refusals: Refusal[]): string[] {
  const parts = protection.map(
    ({ part, label, iterations }) =>
      `${PART_NAMES[part]}: ${label}${iterations ? `, ${iterations} iterations` : ''}`,
  );
  return fields('  ', [
    ...[...new Set(parts)].map((line): [string, string] => ['Protection', line]),
    ...refusals.map(({ system, reason }): [string, string] => ['Refused by', `${system}: ${reason}`]),
  ]);
}

function nameFields(aliases: string[]): [string, string][] {
  return aliases.map((alias) => ['Name', alias]);
}

export function inspectionLines(file: Inspection): string[] {
  const numbers = new Map(file.certificates.map(({ sha256 }, index) => [sha256, index + 1]));
  return [
    `${file.file}: ${formatName(file.format)}`,
    ...protectionLines(file.protection, file.refusedBy),
    ...file.keys.flatMap((key) => [
      `  Private key: ${key.label}`,
      ...fields('    ', [
        ...nameFields(key.aliases),
        ['Provider', key.provider],
        ['Certificate', key.certificate ? String(numbers.get(key.certificate)) : 'none in this file'],
        ['Chain', key.chain.map((sha256) => numbers.get(sha256)).join(' → ')],
        ['SPKI SHA-256', key.spkiSha256],
      ]),
    ]),
    ...file.certificates.flatMap((certificate, index) => [
      `  Certificate ${index + 1}`,
      ...fields('    ', [
        ...nameFields(certificate.aliases),
        ['Trusted as', certificate.isTrusted ? certificate.trustedAs.join(', ') || '(no alias)' : null],
        ['Subject', certificate.subject],
        ['Issuer', certificate.issuer],
        ['Valid', `${certificate.notBefore} to ${certificate.notAfter}`],
        ['Serial', certificate.serial],
        ['SHA-256', certificate.sha256],
        ['SHA-1', certificate.sha1],
      ]),
    ]),
    ...file.requests.map((request) => `  Certificate request: ${request.subject}`),
    ...file.publicKeys.map((key) => `  Public key: ${key.label}, SPKI SHA-256 ${key.spkiSha256}`),
    ...file.others.map(({ kind, name }) => `  Other item (${kind})${name ? `: ${name}` : ''}`),
    ...file.warnings.map((warning) => `  Warning: ${warning}`),
  ];
}
