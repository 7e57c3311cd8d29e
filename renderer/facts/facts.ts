import type { CertificateView, FileFormat, FileView, Protection } from '../../preload/contract';
import { colonHex, counted } from '../text/words';

/** A labelled value. One without lines is left out. */
export interface Fact {
  label: string;
  lines: string[];
  note?: string;
  /** What is copied, where that is more than the lines. */
  copy?: string;
}

export function certificateFacts(certificate: CertificateView, keyNote: string | null): Fact[] {
  const { name, subjectAttributes, altNames } = certificate;
  const isEmail = (type: string): boolean => type === 'emailAddress' || type === 'email';
  const emails = [...subjectAttributes, ...altNames]
    .filter(({ type }) => isEmail(type))
    .map(({ value }) => value);
  const rest = subjectAttributes.filter(({ type, value }) => value !== name && !isEmail(type));
  return [
    {
      label: 'Subject',
      lines: [name],
      note: rest
        .map(({ value }) => value)
        .reverse()
        .join(' · '),
      copy: certificate.subject,
    },
    { label: 'Issuer', lines: [certificate.issuerName], copy: certificate.issuer },
    { label: 'Email', lines: [...new Set(emails)] },
    {
      label: 'Also valid for',
      lines: altNames.filter(({ type }) => !isEmail(type)).map(({ value }) => value),
    },
    { label: 'Purposes', lines: joined(certificate.purposes) },
    { label: 'Private key', lines: keyNote ? [keyNote] : [] },
    { label: 'Serial', lines: [colonHex(certificate.serial)] },
    { label: 'SHA-256', lines: [colonHex(certificate.sha256)] },
    { label: 'SHA-1', lines: [colonHex(certificate.sha1)] },
  ];
}

export function algorithmFacts({ keyLabel, keyUsages, signatureAlgorithm }: CertificateView): Fact[] {
  return [
    { label: 'Key', lines: [keyLabel] },
    { label: 'Key usage', lines: joined(keyUsages) },
    { label: 'Signature', lines: [signatureAlgorithm] },
  ];
}

function joined(parts: (string | null)[]): string[] {
  const text = parts.filter(Boolean).join(', ');
  return text ? [text] : [];
}

const FORMAT_NAMES: Record<FileFormat, string> = {
  pkcs12: 'PKCS#12 (PFX)',
  pkcs8: 'PKCS#8 key',
  'pem-key': 'PEM key',
  'der-key': 'DER key',
  'public-key': 'Public key',
  pkcs7: 'PKCS#7',
  x509: 'X.509 certificate',
  csr: 'Certificate request',
  jks: 'Java keystore (JKS)',
  jceks: 'Java keystore (JCEKS)',
};
const PART_NAMES: Record<Protection['part'], string> = {
  key: 'Key',
  certificates: 'Certificates',
  secret: 'Secret',
  mac: 'Integrity',
};
const OTHER_NAMES = {
  crl: 'Revocation list',
  secret: 'Secret key',
  unknown: 'Unknown item',
  unread: 'Unreadable key or certificate',
};

export function fileFacts({ fileName, format, size, counts, others }: FileView): Fact[] {
  const amounts = {
    'private key': counts.keys,
    certificate: counts.certificates,
    request: counts.requests,
    'public key': counts.publicKeys,
  };
  return [
    { label: 'Name', lines: [fileName] },
    { label: 'Format', lines: [FORMAT_NAMES[format]], note: counted(size, 'byte') },
    {
      label: 'Holds',
      lines: joined(Object.entries(amounts).map(([noun, count]) => (count ? counted(count, noun) : null))),
    },
    {
      label: 'Also holds',
      lines: others.map(({ kind, name }) => OTHER_NAMES[kind] + (name ? ` “${name}”` : '')),
      note: 'Only an export of the original file includes these.',
    },
  ];
}

export function protectionFacts({ protection }: FileView): Fact[] {
  return protection.map(({ part, label, iterations }) => ({
    label: PART_NAMES[part],
    lines: [label],
    note: iterations === null ? undefined : counted(iterations, 'iteration'),
  }));
}
