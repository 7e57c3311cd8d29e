// What OpenSSL lets a certificate do, as openssl-verification-options(1) describes it.
import { usedBits } from '../../../engine/asn1/used-bits';
import { Asn1 } from '../../../engine/asn1/reader';
import type { Certificate } from '../../../engine/model';
import { versionOf } from '../../../engine/x509/certificate';
import { setBits } from '../../../engine/x509/extension-values';
import { readExtension, readIsAuthority } from '../../../engine/x509/extensions';
import { looksSelfSigned } from '../../../engine/x509/self-issued';
import { NETSCAPE_TYPE_NAMES } from '../text/extensions';

/** 0 is no and 1 is yes. Higher numbers are OpenSSL's codes for a yes with a doubt. */
type Verdict = number;

export interface Purpose {
  /** The value of `verify -purpose`. */
  name: string;
  title: string;
  /** Any one of these extended key usages will do. */
  usages?: string[];
  asHolder(certificate: Certificate): Verdict | boolean;
  asAuthority?(certificate: Certificate): Verdict | boolean;
}

const KEY_USAGE = '2.5.29.15';
const EXTENDED_KEY_USAGE = '2.5.29.37';
const BY_NETSCAPE_TYPE = 5;
const SERVER = ['serverAuth', '2.16.840.1.113730.4.1', '1.3.6.1.4.1.311.10.3.3'];
const SIGNING = ['digitalSignature', 'nonRepudiation'];
const KNOWN_USAGES = [
  ...SERVER,
  'clientAuth',
  'emailProtection',
  'codeSigning',
  'OCSPSigning',
  '1.3.6.1.5.5.7.3.10',
  'anyExtendedKeyUsage',
];

const has = ({ extensions }: Certificate, wanted: string): boolean =>
  extensions.some(({ oid }) => oid === wanted);

/** An extension that is absent allows everything. */
const allows = (stated: string[] | false | undefined, wanted: string[]): boolean =>
  !stated || wanted.some((one) => stated.includes(one));

export const keyAllows = (certificate: Certificate, ...wanted: string[]): boolean =>
  allows(has(certificate, KEY_USAGE) && certificate.keyUsages, wanted);

function netscapeTypes({ extensions }: Certificate): string[] | undefined {
  const bits = readExtension(extensions, '2.16.840.1.113730.1.1', usedBits);
  return (
    bits && setBits(bits, NETSCAPE_TYPE_NAMES.length).flatMap((bit) => NETSCAPE_TYPE_NAMES[bit]?.[0] ?? [])
  );
}

/** Without basicConstraints, a version 1 root is 3, a certificate with a key usage 4, and one of Netscape's 5. */
export function authorityKind(certificate: Certificate): Verdict {
  if (!keyAllows(certificate, 'keyCertSign')) return 0;
  const stated = readIsAuthority(certificate.extensions);
  if (stated !== undefined) return Number(stated);
  if (versionOf(Asn1.parse(certificate.der).at(0)) === 1 && looksSelfSigned(certificate)) return 3;
  if (has(certificate, KEY_USAGE)) return 4;
  return netscapeTypes(certificate)?.some((type) => type.endsWith('CA')) ? BY_NETSCAPE_TYPE : 0;
}

function authorityFor(type: string, certificate: Certificate): Verdict {
  const kind = authorityKind(certificate);
  return kind !== BY_NETSCAPE_TYPE || allows(netscapeTypes(certificate), [type]) ? kind : 0;
}

const tls = (type: string, usages: string[], ...keyUsages: string[]): Omit<Purpose, 'name' | 'title'> => ({
  usages,
  asHolder: (certificate) =>
    keyAllows(certificate, ...keyUsages) && allows(netscapeTypes(certificate), [type]),
  asAuthority: (certificate) => authorityFor('sslCA', certificate) > 0,
});

const mail = (...keyUsages: string[]): Omit<Purpose, 'name' | 'title'> => ({
  usages: ['emailProtection'],
  asHolder: (certificate) => {
    const types = netscapeTypes(certificate);
    return (
      keyAllows(certificate, ...keyUsages) && (allows(types, ['email']) || (allows(types, ['client']) && 2))
    );
  },
  asAuthority: (certificate) => authorityFor('emailCA', certificate),
});

/** RFC 3161 2.3. */
function stampsTime(certificate: Certificate): boolean {
  const { keyUsages, extendedKeyUsages, extensions } = certificate;
  return (
    keyAllows(certificate, ...SIGNING) &&
    keyUsages.every((usage) => SIGNING.includes(usage)) &&
    extendedKeyUsages.includes('timeStamping') &&
    !extendedKeyUsages.some((usage) => KNOWN_USAGES.includes(usage)) &&
    extensions.some(({ oid, critical }) => oid === EXTENDED_KEY_USAGE && critical)
  );
}

export const PURPOSES: Purpose[] = [
  {
    name: 'sslclient',
    title: 'SSL client',
    ...tls('client', ['clientAuth'], 'digitalSignature', 'keyAgreement'),
  },
  {
    name: 'sslserver',
    title: 'SSL server',
    ...tls('server', SERVER, 'digitalSignature', 'keyEncipherment', 'keyAgreement'),
  },
  { name: 'nssslserver', title: 'Netscape SSL server', ...tls('server', SERVER, 'keyEncipherment') },
  { name: 'smimesign', title: 'S/MIME signing', ...mail(...SIGNING) },
  { name: 'smimeencrypt', title: 'S/MIME encryption', ...mail('keyEncipherment') },
  { name: 'crlsign', title: 'CRL signing', asHolder: (certificate) => keyAllows(certificate, 'cRLSign') },
  { name: 'any', title: 'Any Purpose', asHolder: () => true, asAuthority: () => true },
  { name: 'ocsphelper', title: 'OCSP helper', asHolder: () => true },
  { name: 'timestampsign', title: 'Time Stamp signing', asHolder: stampsTime },
];

export function serves(certificate: Certificate, purpose: Purpose, isAuthority: boolean): Verdict {
  const { usages, asHolder, asAuthority = authorityKind } = purpose;
  if (usages && !allows(has(certificate, EXTENDED_KEY_USAGE) && certificate.extendedKeyUsages, usages))
    return 0;
  return Number((isAuthority ? asAuthority : asHolder)(certificate));
}

export function purposesText(certificate: Certificate): string {
  const lines = PURPOSES.flatMap((purpose) =>
    [false, true].map((isAuthority) => {
      const verdict = serves(certificate, purpose, isAuthority);
      return `${purpose.title}${isAuthority ? ' CA' : ''} : ${['No', 'Yes'][verdict] ?? `Yes (WARNING code=${verdict})`}\n`;
    }),
  );
  return `Certificate purposes:\n${lines.join('')}`;
}
