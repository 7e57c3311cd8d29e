import { malformed } from '../asn1/reader';
import { parsePrivateKey } from '../keys/private-key';
import { parseCertificate } from '../x509/certificate';
import { checkSignature } from '../x509/signature';
import type { Findings } from './findings';

export const MAC_SKIPPED = 'The integrity check was skipped, so changes to the file would go unnoticed.';

/** Enough for any identity and its chain, and it keeps the comparison of each with each cheap. */
const CERTIFICATES_EXAMINED = 32;

/** After a failed integrity check: looks in the contents for proof that the file was changed. */
export async function refuseIfAltered(findings: Findings): Promise<void> {
  const altered = (evidence: string): Error => malformed(`its integrity check fails, and ${evidence}`);
  const keyIds = new Set(findings.certificates.flatMap(({ localKeyId }) => localKeyId ?? []));
  for (const { der, localKeyId } of findings.keys) {
    if (localKeyId && keyIds.size > 0 && !keyIds.has(localKeyId))
      throw altered('a key has lost the link to its certificate');
    if ((await parsePrivateKey(der)).flaw)
      throw altered('the numbers of a private key contradict each other');
  }
  const certificates = findings.certificates
    .slice(0, CERTIFICATES_EXAMINED)
    .map(({ der }) => parseCertificate(der));
  for (const { der, issuer } of certificates) {
    const issuers = certificates.filter(({ subject }) => subject.text === issuer.text);
    const verdicts = await Promise.all(issuers.map(({ publicKey }) => checkSignature(der, publicKey)));
    if (verdicts.length > 0 && verdicts.every((verdict) => verdict === 'failed')) {
      throw altered('a certificate no longer matches its signature');
    }
  }
}
