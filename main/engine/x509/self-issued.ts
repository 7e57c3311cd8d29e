import type { Certificate } from '../model';
import { readAuthorityKeyId, readSubjectKeyId } from './extensions';
import { isSameName } from './name';

/** RFC 5280 6.1. */
export function isSelfIssued({ subject, issuer }: Certificate): boolean {
  return isSameName(subject, issuer);
}

/** Without checking the signature. An authority that changes its key issues to its own name, but with another key. */
export function looksSelfSigned(certificate: Certificate): boolean {
  if (!isSelfIssued(certificate)) return false;
  const own = readSubjectKeyId(certificate.extensions);
  const signers = readAuthorityKeyId(certificate.extensions);
  return !own || !signers || own === signers;
}
