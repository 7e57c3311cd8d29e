import { Asn1 } from '../asn1/reader';
import type { CertificateForm } from '../create-model';
import type { CertificateRequest, PrivateKey } from '../model';
import { buildRequest } from './build';
import { requireValidForm } from './form';
import { extensionsOf } from './purposes';
import { encodeSubject } from './subject';

export async function createRequest(form: CertificateForm, key: PrivateKey): Promise<CertificateRequest> {
  requireValidForm(form, 'request');
  const subject = encodeSubject(form);
  const hasSubject = Asn1.parse(subject).children.length > 0;
  return buildRequest({ subject, key, extensions: extensionsOf(form, key.type, hasSubject) });
}
