import { t, translated } from '../../common/language/translate';
import type { CertificateView, FileFormat, FileView, Protection } from '../../preload/contract';
import { colonHex } from '../text/words';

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
      label: t('Subject'),
      lines: [name],
      note: rest
        .map(({ value }) => value)
        .reverse()
        .join(' · '),
      copy: certificate.subject,
    },
    { label: t('Issuer'), lines: [certificate.issuerName], copy: certificate.issuer },
    { label: t('Email'), lines: [...new Set(emails)] },
    {
      label: t('Also valid for'),
      lines: altNames.filter(({ type }) => !isEmail(type)).map(({ value }) => value),
    },
    { label: t('Purposes'), lines: joined(certificate.purposes.map(translated)) },
    { label: t('Private key'), lines: keyNote ? [keyNote] : [] },
    { label: t('Serial'), lines: [colonHex(certificate.serial)] },
    { label: 'SHA-256', lines: [colonHex(certificate.sha256)] },
    { label: 'SHA-1', lines: [colonHex(certificate.sha1)] },
  ];
}

export function algorithmFacts({ keyLabel, keyUsages, signatureAlgorithm }: CertificateView): Fact[] {
  return [
    { label: t('Key'), lines: [translated(keyLabel)] },
    { label: t('Key usage'), lines: joined(keyUsages.map(translated)) },
    { label: t('Signature'), lines: [translated(signatureAlgorithm)] },
  ];
}

function joined(parts: (string | false)[]): string[] {
  const text = parts.filter(Boolean).join(', ');
  return text ? [text] : [];
}

const FORMAT_NAMES: Record<FileFormat, string> = {
  pkcs12: 'PKCS#12 (PFX)',
  pkcs8: t('PKCS#8 key'),
  'pem-key': t('PEM key'),
  'der-key': t('DER key'),
  'public-key': t('Public key'),
  pkcs7: 'PKCS#7',
  x509: t('X.509 certificate'),
  csr: t('Certificate request'),
  jks: t('Java keystore (JKS)'),
  jceks: t('Java keystore (JCEKS)'),
};
const PART_NAMES: Record<Protection['part'], string> = {
  key: t('Key'),
  certificates: t('Certificates'),
  secret: t('Secret'),
  mac: t('Integrity'),
};
const OTHER_NAMES = {
  crl: t('Revocation list'),
  secret: t('Secret key'),
  unknown: t('Unknown item'),
  unread: t('Unreadable key or certificate'),
};

export function fileFacts({ fileName, format, size, counts, others }: FileView): Fact[] {
  const { keys, certificates, requests, publicKeys } = counts;
  const amounts = [
    keys > 0 && t('{keys, plural, one {# private key} other {# private keys}}', { keys }),
    certificates > 0 &&
      t('{certificates, plural, one {# certificate} other {# certificates}}', { certificates }),
    requests > 0 && t('{requests, plural, one {# request} other {# requests}}', { requests }),
    publicKeys > 0 && t('{publicKeys, plural, one {# public key} other {# public keys}}', { publicKeys }),
  ];
  return [
    { label: t('Name'), lines: [fileName] },
    {
      label: t('Format'),
      lines: [FORMAT_NAMES[format]],
      note: t('{size, plural, one {# byte} other {# bytes}}', { size }),
    },
    {
      label: t('Holds'),
      lines: joined(amounts),
    },
    {
      label: t('Also holds'),
      lines: others.map(({ kind, name }) => OTHER_NAMES[kind] + (name ? ` “${name}”` : '')),
      note: t('Only an export of the original file includes these.'),
    },
  ];
}

export function protectionFacts({ protection }: FileView): Fact[] {
  return protection.map(({ part, label, iterations }) => ({
    label: PART_NAMES[part],
    lines: [translated(label)],
    note:
      iterations === null
        ? undefined
        : t('{iterations, plural, one {# iteration} other {# iterations}}', { iterations }),
  }));
}
