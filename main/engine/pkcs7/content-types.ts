/** RFC 2315 14, and two from elsewhere. */
export const ContentType = {
  data: '1.2.840.113549.1.7.1',
  signedData: '1.2.840.113549.1.7.2',
  envelopedData: '1.2.840.113549.1.7.3',
  signedAndEnvelopedData: '1.2.840.113549.1.7.4',
  encryptedData: '1.2.840.113549.1.7.6',
  netscapeCertificates: '2.16.840.1.113730.2.5',
  keyPackage: '2.16.840.1.101.2.1.2.78.5',
} as const;
