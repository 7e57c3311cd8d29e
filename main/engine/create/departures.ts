// OpenSSL's flags can ask for what RFC 5280 forbids. Keyfold writes that as asked, and says so.

import type { Certificate, CertificateRequest } from '../model';
import { readIsAuthority, readKeyUsages } from '../x509/extensions';

/** The most that 20 bytes hold, with the sign bit clear. */
const MAX_SERIAL = 2n ** 159n - 1n;

/** Each is the rest of a sentence that begins with “RFC 5280”. */
export function departuresOf(item: Certificate | CertificateRequest): string[] {
  const { subject, extensions } = item;
  const serial = 'serial' in item ? BigInt(`0x${item.serial}`) : 1n;
  const isEmpty = subject.attributes.length === 0;
  const hasCriticalNames = extensions.some(({ oid, critical }) => oid === '2.5.29.17' && critical);
  const signsCertificates = readKeyUsages(extensions).includes('keyCertSign');
  return [
    (serial === 0n || serial > MAX_SERIAL) && 'needs a serial number above 0 that fits in 20 bytes',
    'issuer' in item &&
      item.issuer.attributes.length === 0 &&
      'needs a self-signed certificate to have a subject',
    isEmpty && !hasCriticalNames && 'needs a critical subjectAltName where the subject is empty',
    signsCertificates && readIsAuthority(extensions) === false && 'allows keyCertSign only with CA:TRUE',
  ].filter((departure) => departure !== false);
}
