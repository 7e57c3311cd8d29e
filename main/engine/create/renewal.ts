import { toBase64 } from '../bytes';
import type { CertificateForm, KeyKind, Purpose } from '../create-model';
import type { Certificate, PublicKey } from '../model';
import { readExtension } from '../x509/extensions';
import { spellAltName } from './alt-names';
import { DAY_MS } from './build';
import { MAX_DAYS } from './form';
import { PURPOSES } from './purposes';
import { SUBJECT_FIELDS, type SubjectField } from './subject';

/** The nearest kind of new key that is no weaker, as far as there is one. */
function keyKindLike({ type, bits }: PublicKey): KeyKind {
  const size = bits ?? 0;
  if (type === 'ed25519' || type === 'ed448') return 'ed25519';
  if (type === 'ec') return size > 256 ? 'p-384' : 'p-256';
  return size > 3072 ? 'rsa-4096' : size > 2048 ? 'rsa-3072' : 'rsa-2048';
}

function spellAltNames({ extensions }: Certificate): string[] {
  const names = readExtension(extensions, '2.5.29.17', (value) => value.sequence());
  // RFC 5280 4.2.1.6 forbids an empty name.
  return names?.filter(({ content }) => content.length > 0).map(spellAltName) ?? [];
}

/** The first attribute of each type that has a field goes there; the rest go to `otherAttributes`. */
export function formFromCertificate(certificate: Certificate): CertificateForm {
  const otherAttributes = [...certificate.subject.attributes];
  const fields = SUBJECT_FIELDS.map(({ field, type }) => {
    const index = otherAttributes.findIndex((other) => other.type === type);
    return [field, index < 0 ? '' : otherAttributes.splice(index, 1)[0]?.value];
  });
  const days = Math.round((Date.parse(certificate.notAfter) - Date.parse(certificate.notBefore)) / DAY_MS);
  return {
    ...(Object.fromEntries(fields) as Record<SubjectField, string>),
    otherAttributes,
    altNames: spellAltNames(certificate),
    purposes: (Object.keys(PURPOSES) as Purpose[]).filter((purpose) =>
      certificate.extendedKeyUsages.includes(PURPOSES[purpose].usage),
    ),
    keyKind: keyKindLike(certificate.publicKey),
    days: Math.min(Math.max(days, 1), MAX_DAYS),
    originalSubject: toBase64(certificate.subject.der),
  };
}
