import { DAY_MS } from '../../../common/expiry';
import { toBase64 } from '../bytes';
import type { CertificateForm, KeyKind, Purpose } from '../create-model';
import type { Certificate, Extension, Name, PrivateKey, PublicKey } from '../model';
import { readExtension } from '../x509/extensions';
import { spellAltName } from './alt-names';
import { buildCertificate, signCertificate } from './build';
import { MAX_DAYS, requireValidDays } from './form';
import { type Authority, issueCertificate } from './issue';
import { PURPOSES, type Usage } from './purposes';
import { createSigner } from './sign';
import { SUBJECT_FIELDS, type SubjectField } from './subject';

/** The authority key identifier, the private key's period of use, and Certificate Transparency's receipts. */
const OF_ONE_ISSUE = ['2.5.29.35', '2.5.29.16', '1.3.6.1.4.1.11129.2.4.2'];

/** The nearest kind of new key that is no weaker, as far as there is one. */
export function keyKindLike({ type, bits }: PublicKey): KeyKind {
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
export function subjectFieldsOf(
  subject: Name,
): Pick<CertificateForm, SubjectField | 'otherAttributes' | 'originalSubject'> {
  const otherAttributes = [...subject.attributes];
  const fields = SUBJECT_FIELDS.map(({ field, type }) => {
    const index = otherAttributes.findIndex((other) => other.type === type);
    return [field, index < 0 ? '' : otherAttributes.splice(index, 1)[0]?.value];
  });
  return {
    ...(Object.fromEntries(fields) as Record<SubjectField, string>),
    otherAttributes,
    originalSubject: toBase64(subject.der),
  };
}

/** OpenSSL marks every self-signed certificate as an authority's, so here that takes the key usage too. */
function purposesOf({ isAuthority, keyUsages, extendedKeyUsages }: Certificate): Purpose[] {
  if (isAuthority && keyUsages.includes('keyCertSign')) return ['authority'];
  return (Object.keys(PURPOSES) as Usage[]).filter((purpose) =>
    extendedKeyUsages.includes(PURPOSES[purpose].usage),
  );
}

export function formFromCertificate(certificate: Certificate): CertificateForm {
  const days = Math.round((Date.parse(certificate.notAfter) - Date.parse(certificate.notBefore)) / DAY_MS);
  return {
    ...subjectFieldsOf(certificate.subject),
    altNames: spellAltNames(certificate),
    purposes: purposesOf(certificate),
    keyKind: keyKindLike(certificate.publicKey),
    days: Math.min(Math.max(days, 1), MAX_DAYS),
  };
}

/** The key's own identifier stays with the key, because an authority's certificates refer to it. */
function lastingExtensions({ extensions, publicKey }: Certificate, { keyId }: PublicKey): Extension[] {
  const outdated = [...OF_ONE_ISSUE, ...(keyId === publicKey.keyId ? [] : ['2.5.29.14'])];
  return extensions.filter(({ oid }) => !outdated.includes(oid));
}

/** The same subject and extensions with new dates, for `newKey` or else for the old key. */
export async function renewUnder(
  authority: Authority,
  old: Certificate,
  newKey: PrivateKey | null,
  days: number,
  now: Date,
): Promise<Certificate> {
  const { publicKey } = newKey ? createSigner(newKey) : old;
  const holder = { subject: old.subject.der, publicKey, extensions: lastingExtensions(old, publicKey) };
  return issueCertificate(holder, days, authority, now);
}

export async function renewSelfSigned(
  old: Certificate,
  key: PrivateKey,
  days: number,
  now: Date,
): Promise<Certificate> {
  requireValidDays(days);
  const signer = createSigner(key);
  const plan = {
    subject: old.subject.der,
    notBefore: now,
    extensions: lastingExtensions(old, signer.publicKey),
  };
  if (old.extensions.length > 0) return buildCertificate({ ...plan, key, days });
  // Programs take a root of version 1 for an authority, and would no longer once it had key identifiers.
  const notAfter = new Date(now.getTime() + days * DAY_MS);
  return signCertificate({ ...plan, publicKey: signer.publicKey, issuer: plan.subject, notAfter }, signer);
}
