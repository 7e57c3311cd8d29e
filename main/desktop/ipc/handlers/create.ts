import { createCertificate, createCertificateRequest, renewalForm } from '../../../actions/create/create';
import { checkForm } from '../../../engine/create/form';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

export function createHandlers({ workspace }: Desktop): Group<'create'> {
  return {
    'create:check': ({ form, kind }) => checkForm(form, kind),
    'create:certificate': async ({ form }) => ({ id: await createCertificate(workspace, form) }),
    'create:renewal-form': ({ id }) => renewalForm(workspace, id),
    'create:request': async (order) => ({ id: await createCertificateRequest(workspace, order) }),
  };
}
