import { listAuthorities } from '../../../actions/create/authorities';
import { createCertificate, createCertificateRequest, renewalForm } from '../../../actions/create/create';
import { renewCertificate, renewalPlan } from '../../../actions/create/renewal';
import { answerRequest, requestIn, reviewRequest } from '../../../actions/create/signing';
import { checkForm } from '../../../engine/create/form';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

export function createHandlers({ workspace }: Desktop): Group<'create'> {
  return {
    'create:check': ({ form, kind }) => checkForm(form, kind),
    'create:certificate': async ({ form, ...signing }) => ({
      id: await createCertificate(workspace, form, signing),
    }),
    'create:authorities': () => listAuthorities(workspace),
    'create:review-request': async ({ id }) => reviewRequest(await requestIn(workspace, id)),
    'create:sign': async ({ id, choices, ...signing }) => ({
      id: await answerRequest(workspace, await requestIn(workspace, id), choices, signing),
    }),
    'create:renewal-plan': ({ id }) => renewalPlan(workspace, id),
    'create:renew': async (order) => ({ id: await renewCertificate(workspace, order) }),
    'create:renewal-form': ({ id }) => renewalForm(workspace, id),
    'create:request': async (order) => ({ id: await createCertificateRequest(workspace, order) }),
  };
}
