import type { CertificateForm } from '../create-model';
import type { Certificate, PrivateKey } from '../model';
import { buildCertificate } from './build';
import { basicConstraints } from './extensions';
import { requireValidForm } from './form';
import { extensionsOf } from './purposes';
import { encodeSubject } from './subject';

/** Never an authority: whoever trusts it must not thereby trust what its key signs. */
export async function createSelfSigned(
  form: CertificateForm,
  key: PrivateKey,
  now: Date,
): Promise<Certificate> {
  requireValidForm(form, 'certificate');
  return buildCertificate({
    subject: encodeSubject(form),
    key,
    extensions: [basicConstraints(false), ...extensionsOf(form, key.type, true)],
    notBefore: now,
    days: form.days,
  });
}
