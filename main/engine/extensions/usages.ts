import { EXTENDED_KEY_USAGES, KEY_USAGES } from '../x509/extensions';

/** @shown */
const USAGE_WORDS: Record<string, string> = {
  digitalSignature: 'Digital signature',
  nonRepudiation: 'Non-repudiation',
  keyEncipherment: 'Key encipherment',
  dataEncipherment: 'Data encipherment',
  keyAgreement: 'Key agreement',
  keyCertSign: 'Certificate signing',
  cRLSign: 'CRL signing',
  encipherOnly: 'Encipher only',
  decipherOnly: 'Decipher only',
  serverAuth: 'Server authentication',
  clientAuth: 'Client authentication',
  codeSigning: 'Code signing',
  emailProtection: 'E-mail protection',
  timeStamping: 'Time stamping',
  OCSPSigning: 'OCSP signing',
  ipsecIKE: 'IPsec key exchange',
  documentSigning: 'Document signing',
  msEFS: 'Encrypting File System',
  msDocumentSigning: 'Document signing (Microsoft)',
  msSmartcardLogin: 'Smart card logon',
  anyExtendedKeyUsage: 'Any purpose',
  '1.2.840.113583.1.1.5': 'Document signing (Adobe)',
  '1.3.6.1.4.1.311.2.1.21': 'Individual code signing',
  '1.3.6.1.4.1.311.2.1.22': 'Commercial code signing',
  '1.3.6.1.4.1.311.10.3.3': 'Server-gated cryptography (Microsoft)',
  '1.3.6.1.4.1.311.10.3.13': 'Lifetime signing',
  '1.3.6.1.4.1.311.20.2.1': 'Certificate request agent',
  '1.3.6.1.4.1.311.54.1.2': 'Remote Desktop authentication',
  '1.3.6.1.4.1.311.80.1': 'Document encryption',
  '1.3.6.1.5.2.3.4': 'Kerberos client authentication',
  '1.3.6.1.5.2.3.5': 'Kerberos KDC authentication',
  '1.3.6.1.5.5.7.3.5': 'IPsec end system',
  '1.3.6.1.5.5.7.3.6': 'IPsec tunnel',
  '1.3.6.1.5.5.7.3.7': 'IPsec user',
  '2.16.840.1.113730.4.1': 'Server-gated cryptography (Netscape)',
};

/** Takes a key usage or an extended key usage, as a Certificate names it or as an OID. */
export function usageWords(usage: string): string {
  return USAGE_WORDS[EXTENDED_KEY_USAGES[usage] ?? usage] ?? usage;
}

export const KEY_USAGE_WORDS = KEY_USAGES.map(usageWords);
