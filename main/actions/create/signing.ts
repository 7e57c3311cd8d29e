// Signing a request with one of the library's authorities.

import type { RequestChoices } from '../../engine/create-model';
import {
  asksToBeAuthority,
  requestedExtensions,
  requireSoundRequest,
} from '../../engine/create/sign-request';
import { KeyfoldError } from '../../engine/errors';
import type { CertificateRequest } from '../../engine/model';
import { parseRequest } from '../../engine/x509/request';
import { requestOf } from '../entries/details';
import { requireEntry } from '../entries/find';
import type { Workspace } from '../workspace';
import { openAuthority } from './authorities';
import { type Signing, make } from './create';
import type { RequestReview } from './views';

export async function requestIn(workspace: Workspace, id: string): Promise<CertificateRequest> {
  const der = await requestOf(workspace, requireEntry(workspace.library.catalog, id));
  if (!der) throw new KeyfoldError('invalid', 'This entry has no certificate request.');
  return parseRequest(der);
}

export async function reviewRequest(request: CertificateRequest): Promise<RequestReview> {
  await requireSoundRequest(request);
  return {
    subject: request.subject.text,
    keyLabel: request.publicKey.label,
    asksToBeAuthority: asksToBeAuthority(request),
    extensions: requestedExtensions(request),
  };
}

/** Returns the id of the certificate's entry, which takes the place of the request's. */
export async function answerRequest(
  workspace: Workspace,
  request: CertificateRequest,
  choices: RequestChoices,
  { signedBy, sourcePasswords = [] }: Signing,
): Promise<string> {
  await workspace.keyForWriting();
  const authority = await openAuthority(workspace, signedBy, sourcePasswords);
  return make(workspace, { make: 'reply', request, choices, authority });
}
