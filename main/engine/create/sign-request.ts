// Answering a request. Whoever made it chose its extensions, so only those that the user picked are copied.

import type { Purpose, RequestChoices, RequestedExtension } from '../create-model';
import { KeyfoldError } from '../errors';
import { decodeExtensions } from '../extensions/decode';
import type { Certificate, CertificateRequest, Extension } from '../model';
import { readExtendedKeyUsages, readIsAuthority, readKeyUsages } from '../x509/extensions';
import { checkSignature } from '../x509/signature';
import { splitAltName } from './alt-names';
import { purposesProblem } from './form';
import { type Authority, issueCertificate } from './issue';
import { altNamesOf, certificateExtensionsOf } from './purposes';
import { subjectFieldsOf } from './renewal';

const [KEY_USAGE, ALT_NAMES, PURPOSES] = ['2.5.29.15', '2.5.29.17', '2.5.29.37'];
/** The key identifiers and the basic constraints. */
const SET_BY_SIGNER = ['2.5.29.14', '2.5.29.35', '2.5.29.19'];
const USUAL = [KEY_USAGE, ALT_NAMES, PURPOSES];

const signsForOthers = (extensions: Extension[]): boolean =>
  readKeyUsages(extensions).some((usage) => usage === 'keyCertSign' || usage === 'cRLSign');

export function asksToBeAuthority({ extensions }: CertificateRequest): boolean {
  return readIsAuthority(extensions) === true || signsForOthers(extensions);
}

export function requestedExtensions(request: CertificateRequest): RequestedExtension[] {
  return decodeExtensions(request).map((extension) => {
    const { oid, lines } = extension;
    const isUsual = USUAL.includes(oid);
    const isWithheld =
      SET_BY_SIGNER.includes(oid) ||
      (oid === KEY_USAGE && signsForOthers(request.extensions)) ||
      (isUsual && lines === null);
    // With this purpose its holder could answer for the authority whether certificates are revoked.
    const isRisky = oid === PURPOSES && readExtendedKeyUsages(request.extensions).includes('OCSPSigning');
    return { ...extension, copying: isWithheld ? 'never' : isUsual && !isRisky ? 'usual' : 'optional' };
  });
}

/** The signature is the proof that whoever asks has the key. */
export async function requireSoundRequest({ der, publicKey, extensions }: CertificateRequest): Promise<void> {
  const verdict = await checkSignature(der, publicKey);
  if (verdict === 'failed')
    throw new KeyfoldError('damaged', 'The request’s signature does not match it. Ask for a new request.');
  if (verdict !== 'verified')
    throw new KeyfoldError(
      'unsupported',
      'Keyfold cannot check this request’s signature, so it will not sign it.',
    );
  if (new Set(extensions.map(({ oid }) => oid)).size < extensions.length)
    throw new KeyfoldError('damaged', 'The request has one extension twice. Ask for a new request.');
}

function copiedExtensions(request: CertificateRequest, copy: string[]): Extension[] {
  const offered = requestedExtensions(request).filter(({ copying }) => copying !== 'never');
  const refused = copy.find((oid) => !offered.some((extension) => extension.oid === oid));
  if (refused)
    throw new KeyfoldError('invalid', `The request has no extension ${refused} that may be copied.`);
  return request.extensions.filter(({ oid }) => copy.includes(oid));
}

function requirePurposes(purposes: Purpose[], copy: string[]): void {
  const conflicts = purposes.includes('authority')
    ? [KEY_USAGE, PURPOSES]
    : purposes.length > 0
      ? [PURPOSES]
      : [];
  const problem = conflicts.some((oid) => copy.includes(oid))
    ? 'Either choose the purposes or copy the request’s usages, not both.'
    : !copy.includes(PURPOSES) && purposesProblem(purposes, 'certificate');
  if (problem) throw new KeyfoldError('invalid', problem, { field: 'purposes' });
}

function extensionsFor(
  request: CertificateRequest,
  { purposes, altNames, copy }: RequestChoices,
): Extension[] {
  requirePurposes(purposes, copy);
  const copied = copiedExtensions(request, copy);
  const copiesNames = copy.includes(ALT_NAMES);
  const hasSubject = request.subject.attributes.length > 0;
  const names = { ...subjectFieldsOf(request.subject), purposes, altNames };
  const kinds = altNamesOf(names).map((typed) => splitAltName(typed).prefix);
  const refuse = (message: string): never => {
    throw new KeyfoldError('invalid', message, { field: 'altNames' });
  };
  if (copiesNames && altNames.length > 0)
    refuse('Either type alternative names or copy the request’s, not both.');
  if (!copiesNames && !hasSubject && kinds.length === 0)
    refuse('The request names nobody. Give it an alternative name.');
  if (!copiesNames && purposes.includes('server') && !kinds.includes('dns') && !kinds.includes('ip'))
    refuse('Add the server’s host name or IP address.');
  const own = certificateExtensionsOf(names, request.publicKey.type, hasSubject);
  return [
    ...own.filter(({ oid }) => !copy.includes(oid)),
    // RFC 5280 4.2.1.6
    ...copied.map((each) => (each.oid === ALT_NAMES && !hasSubject ? { ...each, critical: true } : each)),
  ];
}

export async function signRequest(
  request: CertificateRequest,
  choices: RequestChoices,
  authority: Authority,
  now: Date,
): Promise<Certificate> {
  await requireSoundRequest(request);
  const { subject, publicKey } = request;
  const extensions = extensionsFor(request, choices);
  return issueCertificate({ subject: subject.der, publicKey, extensions }, choices.days, authority, now);
}
