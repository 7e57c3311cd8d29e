import type { Certificate } from '../model';

/** Whether its usages let it prove who a TLS client is. A certificate that names no usages may do anything. */
export function allowsClientAuthentication({
  keyUsages,
  extendedKeyUsages: purposes,
}: Pick<Certificate, 'keyUsages' | 'extendedKeyUsages'>): boolean {
  return (
    (keyUsages.length === 0 || keyUsages.includes('digitalSignature')) &&
    (purposes.length === 0 || purposes.includes('clientAuth') || purposes.includes('anyExtendedKeyUsage'))
  );
}
