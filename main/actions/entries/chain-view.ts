import { isTaxNumber } from '../../../common/entry-row';
import { decodeExtensions } from '../../engine/extensions/decode';
import { defectsOf } from '../../engine/extensions/defects';
import { usageWords } from '../../engine/extensions/usages';
import type { AltName, Chain, ChainLink } from '../../engine/model';
import { ownerOf } from '../../engine/owner/owner';
import { issuerFaults } from '../../engine/x509/issuer-faults';
import { missingIssuerName, shortName } from '../../library/catalog/naming';
import type { CertificateView, ChainView, EntryWarning } from '../views';

const WEAK_HASHES = ['md2', 'md4', 'md5', 'sha1'];
/** The least that NIST SP 800-131A still allows. */
const LEAST_KEY_BITS: Record<string, number> = { rsa: 2048, 'rsa-pss': 2048, dsa: 2048, ec: 224 };

function viewOf({ certificate, signature }: ChainLink, lacksIssuer: boolean): CertificateView {
  const { subject, issuer, serial, sha256, sha1, notBefore, notAfter, signatureAlgorithm, isAuthority } =
    certificate;
  const { identifiers, personal, name, responsible, profile, certificateNumber } = ownerOf(certificate);
  // What these hold is told as the owner's, and the extensions have them whole.
  const isTold = ({ type }: AltName): boolean =>
    ['other', 'directory'].includes(type) && identifiers.some(isTaxNumber);
  const altNames = certificate.altNames.filter((altName) => !isTold(altName));
  return {
    ...{ serial, sha256, sha1, notBefore, notAfter, signatureAlgorithm, isAuthority, altNames },
    name: shortName(subject, altNames),
    owner: { identifiers, personal, name, responsible, profile, certificateNumber },
    subject: subject.text,
    subjectAttributes: subject.attributes.map(({ type, value }) => ({ type, value })),
    issuer: issuer.text,
    issuerName: shortName(issuer),
    keyLabel: certificate.publicKey.label,
    signature: lacksIssuer ? 'no-issuer' : signature,
    purposes: certificate.extendedKeyUsages.map(usageWords),
    keyUsages: certificate.keyUsages.map(usageWords),
    extensions: decodeExtensions(certificate),
  };
}

function warningsOf(chain: Chain, now: number): EntryWarning[] {
  const { links, missingIssuer } = chain;
  const warnings: EntryWarning[] = [];
  for (const [depth, { certificate }] of links.entries()) {
    const { publicKey, signatureHash, signatureAlgorithm, notBefore, notAfter } = certificate;
    /** @fills who */
    const who = depth === 0 ? 'The certificate' : `The issuer “${shortName(certificate.subject)}”`;
    // Nobody checks a root's signature on itself.
    const isRoot = depth > 0 && depth === links.length - 1 && missingIssuer === null;
    if (publicKey.bits !== null && publicKey.bits < (LEAST_KEY_BITS[publicKey.type] ?? 0)) {
      warnings.push({
        code: 'weak-key',
        message: `${who} has a weak key (${publicKey.label}), which many systems refuse.`,
      });
    }
    if (!isRoot && WEAK_HASHES.includes(signatureHash ?? '')) {
      warnings.push({
        code: 'weak-signature',
        message: `${who} is signed by ${signatureAlgorithm}, which is no longer safe.`,
      });
    }
    if (Date.parse(notBefore) > now)
      warnings.push({ code: 'not-yet-valid', message: `${who} is not valid yet.` });
    if (depth > 0 && Date.parse(notAfter) < now)
      warnings.push({ code: 'expired-issuer', message: `${who} has expired.` });
    for (const defect of defectsOf(certificate))
      warnings.push({ code: 'nonconforming', message: `${who} ${defect}, so other programs may refuse it.` });
  }
  const missing = missingIssuerName(chain);
  if (missing !== undefined) {
    warnings.push({
      code: 'missing-issuer',
      message: `The issuer “${missing}” is missing. Import its certificate to complete the chain.`,
    });
  }
  return warnings;
}

export function describeChain(
  chain: Chain | null,
  now: number,
): { view: ChainView; warnings: EntryWarning[] } {
  if (!chain) return { view: { certificates: [], missingIssuer: null, unfitIssuers: [] }, warnings: [] };
  const { links, missingIssuer } = chain;
  const certificates = links.map((link, depth) =>
    viewOf(link, missingIssuer !== null && depth === links.length - 1),
  );
  const faults = issuerFaults(chain);
  const invalid = faults.map(({ issuer, fault: issuerFault }): EntryWarning => ({
    code: 'unfit-issuer',
    message: `The issuer “${shortName(issuer.subject)}” ${issuerFault}, so the chain is not valid.`,
  }));
  return {
    view: { certificates, missingIssuer, unfitIssuers: faults.map(({ issuer }) => issuer.sha256) },
    warnings: [...invalid, ...warningsOf(chain, now)],
  };
}
