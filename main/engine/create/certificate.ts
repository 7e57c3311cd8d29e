import type { CertificateForm } from '../create-model';
import type { Certificate, PrivateKey } from '../model';
import { buildCertificate } from './build';
import { requireValidForm } from './form';
import { type Authority, issueCertificate } from './issue';
import { certificateExtensionsOf } from './purposes';
import { createSigner } from './sign';
import { encodeSubject } from './subject';

export async function createSelfSigned(
  form: CertificateForm,
  key: PrivateKey,
  now: Date,
): Promise<Certificate> {
  requireValidForm(form, 'certificate');
  return buildCertificate({
    subject: encodeSubject(form),
    key,
    extensions: certificateExtensionsOf(form, key.type, true),
    notBefore: now,
    days: form.days,
  });
}

export async function createSignedBy(
  authority: Authority,
  form: CertificateForm,
  key: PrivateKey,
  now: Date,
): Promise<Certificate> {
  requireValidForm(form, 'certificate');
  const holder = {
    subject: encodeSubject(form),
    publicKey: createSigner(key).publicKey,
    extensions: certificateExtensionsOf(form, key.type, true),
  };
  return issueCertificate(holder, form.days, authority, now);
}
