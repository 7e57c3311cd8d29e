import type { CertificateForm } from '../../engine/create-model';
import { createSelfSigned } from '../../engine/create/certificate';
import { generateKey } from '../../engine/create/key';
import { createRequest } from '../../engine/create/request';
import type { PrivateKey } from '../../engine/model';
import { openKeystore } from '../../engine/open';
import { encodePem } from '../../engine/pem/encode';
import { safeStem } from '../../files/file-names';
import { type Draft, draftBundle } from '../../library/keeping/draft';

/** Makes a PEM file and opens it as any import would be. A key that the library has already is not stored twice. */
export async function generate(
  kind: 'certificate' | 'request',
  form: CertificateForm,
  existingKey: PrivateKey | null,
): Promise<Draft> {
  const key = existingKey ?? (await generateKey(form.keyKind));
  const made =
    kind === 'certificate'
      ? encodePem('CERTIFICATE', (await createSelfSigned(form, key, new Date())).der)
      : encodePem('CERTIFICATE REQUEST', (await createRequest(form, key)).der);
  const bytes = Buffer.from((existingKey ? '' : encodePem('PRIVATE KEY', key.pkcs8)) + made);
  const name = `${safeStem(form.commonName)}.pem`;
  return draftBundle(await openKeystore(bytes, { passwords: [] }), {
    name,
    bytes,
    origin: 'generated',
    remember: true,
  });
}
