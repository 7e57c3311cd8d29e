import { KeyfoldError } from '../../../engine/errors';
import type { Certificate } from '../../../engine/model';
import { buildChain } from '../../../engine/x509/chain';
import { issuerFaults } from '../../../engine/x509/issuer-faults';
import { looksSelfSigned } from '../../../engine/x509/self-issued';
import { warn } from '../../output';
import { trustedCertificates } from '../verify/trust';
import type { Pkcs12Flags } from './flags';

function chainError(fault: string): KeyfoldError {
  return new KeyfoldError('not-found', `Error getting chain: ${fault}`);
}

/** The leaf's issuers, nearest first. As in OpenSSL, they must be in date, be entitled to issue, and end in a trusted root. */
export async function trustedChain(
  leaf: Certificate,
  untrusted: Certificate[],
  flags: Pkcs12Flags,
): Promise<Certificate[]> {
  const trusted = await trustedCertificates(flags);
  const now = new Date().toISOString();
  const isInDate = ({ notBefore, notAfter }: Certificate): boolean => notBefore <= now && now <= notAfter;
  const isTrusted = ({ sha256 }: Certificate): boolean => trusted.some((root) => root.sha256 === sha256);
  // An untrusted root would end the search before a trusted twin or a cross-signed path is found.
  const intermediates = untrusted.filter((certificate) => !looksSelfSigned(certificate));
  const { links, missingIssuer } = await buildChain(leaf, [...trusted, ...intermediates]);
  const chain = links.map(({ certificate }) => certificate);

  if (missingIssuer !== null || !chain.some(isTrusted)) {
    throw chainError(
      `unable to get issuer certificate “${missingIssuer ?? leaf.issuer.text}”. Give the root with -CAfile or -CApath, and intermediates there or with -untrusted.`,
    );
  }
  const outOfDate = chain.find((certificate) => !isInDate(certificate));
  if (outOfDate) {
    throw chainError(
      `“${outOfDate.subject.text}” ${outOfDate.notAfter < now ? 'has expired' : 'is not yet valid'}. To export it anyway, use -certfile in place of -chain.`,
    );
  }
  const [unfit] = issuerFaults({ links, missingIssuer });
  if (unfit) {
    throw chainError(
      `“${unfit.issuer.subject.text}” ${unfit.fault}. To export it anyway, use -certfile in place of -chain.`,
    );
  }
  const unchecked = links.slice(0, -1).find(({ signature }) => signature === 'unchecked');
  if (unchecked) warn(`The signature on “${unchecked.certificate.subject.text}” could not be verified.`);
  return chain.slice(1);
}
