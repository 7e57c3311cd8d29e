// Puts what a server did into words, and claims no more than was seen.

import type { Chain } from '../../engine/model';
import type { RevocationStatus } from '../../engine/revocation/answer';
import { allowsClientAuthentication } from '../../engine/x509/client-use';
import { comparableName, nameKey } from '../../engine/x509/name';
import { missingIssuerName, shortName } from '../../library/catalog/naming';
import type { Ending, Visit } from '../../platform/network/visit';

export interface Verdict {
  result: 'accepted' | 'refused' | 'not-asked' | null;
  reason: string;
}

/** An identity, as far as a server's choice goes. */
export interface Applicant {
  chain: Chain;
  revocation: RevocationStatus | undefined;
}

type Reply = Extract<Ending, { kind: 'reply' }>;

const REVOKED = 'The certificate is revoked or on hold. Ask its issuer for a new one.';
const ASK_OPERATOR =
  'Check whether it is revoked, then ask the site’s operator whether it must be registered first.';

/** For a refusal that nothing in the certificate explains. */
const ALERT_CAUSES: Record<string, string> = {
  CERTIFICATE_REVOKED: 'The server says that the certificate is revoked. Ask its issuer for a new one.',
  CERTIFICATE_EXPIRED:
    'The server says that the certificate, an issuer or its own revocation list has expired. Tell the site’s operator.',
  CERTIFICATE_REQUIRED:
    'The server says that it got no certificate, so it probably does not take this kind of key. Ask the site’s operator which it takes.',
  UNSUPPORTED_CERTIFICATE:
    'The server does not take this kind of certificate. Ask the site’s operator which kind it wants.',
};

/** With no names, a server leaves the choice to the client. */
function isUnderOneOf({ links }: Chain, issuers: string[]): boolean {
  const keys = issuers.map(nameKey);
  return (
    keys.length === 0 || links.some(({ certificate }) => keys.includes(comparableName(certificate.issuer)))
  );
}

function issuerCause(chain: Chain): string {
  const missing = missingIssuerName(chain);
  if (missing === undefined)
    return 'The certificate is from another CA (issuer) than the server accepts. Use one from an issuer that the site names.';
  return chain.links.length === 1
    ? `The intermediate certificate “${missing}” is missing, unless the site wants another CA (issuer) altogether. Import it or run a check, which fetches it, and try again.`
    : `The certificate is from another CA (issuer) than the server accepts, unless the missing “${missing}” links the two. Use one from an issuer that the site names.`;
}

/** What a server could hold against the identity, each with its next step. Empty for one that fits. */
export function faultsOf({ chain, revocation }: Applicant, issuers: string[], now: number): string[] {
  const leaf = chain.links[0]?.certificate;
  if (!leaf) return [];
  return [
    Date.parse(leaf.notAfter) < now && `The certificate expired on ${leaf.notAfter.slice(0, 10)}. Renew it.`,
    Date.parse(leaf.notBefore) > now &&
      `The certificate is not valid before ${leaf.notBefore.slice(0, 10)}. Try again then.`,
    (revocation === 'revoked' || revocation === 'on-hold') && REVOKED,
    !allowsClientAuthentication(leaf) &&
      'The certificate does not allow client authentication (signing in). Ask its issuer for one that does.',
    !isUnderOneOf(chain, issuers) && issuerCause(chain),
  ].filter((fault) => fault !== false);
}

function likelyCause(applicant: Applicant, { issuers, ending }: Visit, now: number): string {
  const alert = ending.kind === 'alert' ? ending.alert : '';
  const faults = faultsOf(applicant, issuers ?? [], now);
  if (alert === 'CERTIFICATE_REVOKED') return ALERT_CAUSES[alert] ?? REVOKED;
  if (faults.length > 0) return faults.join(' ');
  const { chain } = applicant;
  const expired = chain.links.find(({ certificate }) => Date.parse(certificate.notAfter) < now)?.certificate;
  if (expired)
    return `Its issuer “${shortName(expired.subject)}” has expired. Ask the issuer for a new certificate.`;
  if (alert !== 'UNKNOWN_CA')
    return ALERT_CAUSES[alert] ?? `Keyfold sees nothing wrong with it. ${ASK_OPERATOR}`;
  return issuers?.length && chain.missingIssuer === null
    ? 'The server names an issuer of this name, but does not trust this one. Tell the site’s operator.'
    : issuerCause(chain);
}

/** nginx has statuses of its own, which it sends as 400 with a page that says so. */
function isRefusal({ status, page }: Reply): boolean {
  return status === 403 || status === 495 || status === 496 || (status === 400 && /certificate/i.test(page));
}

function isSameReply(a: Reply, b: Ending): boolean {
  const target = ({ location }: Reply): string | undefined => location?.split('?')[0];
  return (
    b.kind === 'reply' && a.status === b.status && target(a) === target(b) && isRefusal(a) === isRefusal(b)
  );
}

export function serverFaultWords(code: string): string {
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return 'The server’s own certificate is for another address.';
  if (code === 'CERT_HAS_EXPIRED') return 'The server’s own certificate has expired.';
  return `The server could not be verified: its own certificate is not from a trusted issuer (${code}). If you trust its CA, give that CA’s certificate.`;
}

export function notAskedWords({ ending }: Visit): string {
  const location = ending.kind === 'reply' ? ending.location : null;
  if (location)
    return `The server did not ask for a certificate at this address. It sends visitors on to ${location}: try that.`;
  return ending.kind === 'reply'
    ? 'The server did not ask for a certificate at this address. Try the address of its sign-in page.'
    : 'The server did not ask for a certificate, and gave no reply.';
}

function verdictOnReply(reply: Reply, without: Ending, faults: string[]): Verdict {
  const { status, location } = reply;
  const isError = status !== null && status >= 400;
  if (!isSameReply(reply, without)) {
    // Without a certificate the visitor got through, so it may be the certificate that this error is about.
    if (isError && without.kind === 'reply' && !isRefusal(without))
      return {
        result: null,
        reason: `The server took the certificate, then answered with the error ${status}.`,
      };
    if (isError) {
      const reason = `The server let the certificate in, then answered with the error ${status}, which may be about the address or a password.`;
      return { result: status >= 500 && faults.length > 0 ? null : 'accepted', reason };
    }
    const reason = location
      ? `The server took the certificate, and sends the visitor on to ${location}.`
      : 'The server took the certificate and replied.';
    return {
      result: location && faults.length > 0 ? null : 'accepted',
      reason: [reason, ...faults].join(' '),
    };
  }
  const reason =
    'The server took the certificate, but replies the same without one, so it may not have used it.';
  return isError || faults.length > 0
    ? { result: null, reason: [reason, ...faults].join(' ') }
    : { result: 'accepted', reason };
}

/** `without` is the same request with no identity, since many servers refuse only in their reply, or not at all. */
export function verdictOf(applicant: Applicant, visit: Visit, without: Visit, now: number): Verdict {
  const { ending, serverFault, issuers } = visit;
  const refused = (seen: string): Verdict => ({
    result: 'refused',
    reason: `${seen} ${likelyCause(applicant, visit, now)}`,
  });
  if (serverFault)
    return { result: null, reason: `${serverFaultWords(serverFault)} Your certificate was not sent.` };
  if (issuers === null) {
    return ending.kind === 'reply'
      ? { result: 'not-asked', reason: notAskedWords(visit) }
      : {
          result: null,
          reason: 'The connection broke off before the server asked for a certificate. Try again.',
        };
  }
  switch (ending.kind) {
    case 'alert':
      return refused(
        `The server refused the certificate (${ending.alert.toLowerCase().replaceAll('_', ' ')}).`,
      );
    case 'closed':
      return refused('The server hung up without a reply when it got the certificate.');
    case 'reply':
      if (isRefusal(ending))
        return refused(`The server refused the request with the error ${ending.status}.`);
      return verdictOnReply(ending, without.ending, faultsOf(applicant, issuers, now));
    case 'failed':
      return { result: null, reason: `The secure connection failed on this side (${ending.code}).` };
    default:
      return {
        result: null,
        reason: 'The server got the certificate, but neither replied nor refused it in time.',
      };
  }
}
