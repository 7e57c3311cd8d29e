import type { CertificateForm, Purpose } from '../create-model';
import type { Extension, KeyType } from '../model';
import { toEmailAddress, toHostName, toIpAddress } from './addresses';
import { encodeAltName } from './alt-names';
import { basicConstraints, extendedKeyUsage, keyUsage, subjectAltName } from './extensions';
import { isInherited, originalName } from './subject';

/** The part of a form that decides the extensions. */
type Intent = Omit<CertificateForm, 'keyKind' | 'days'>;

export type Usage = Exclude<Purpose, 'authority'>;

/** Every purpose signs; `alsoNeeds` is the key usage by which a type of key receives secrets for it. */
export const PURPOSES: Record<Usage, { usage: string; alsoNeeds: Partial<Record<KeyType, string>> }> = {
  client: { usage: 'clientAuth', alsoNeeds: {} },
  server: { usage: 'serverAuth', alsoNeeds: { rsa: 'keyEncipherment' } },
  email: { usage: 'emailProtection', alsoNeeds: { rsa: 'keyEncipherment', ec: 'keyAgreement' } },
  'code-signing': { usage: 'codeSigning', alsoNeeds: {} },
};

/** RFC 5280 4.1.2.6: an address in the subject must be an alternative name too. A renewal keeps what it inherits. */
function subjectAddresses(form: Intent): string[] {
  const original = form.purposes.includes('email') ? undefined : originalName(form);
  return [{ type: 'emailAddress', value: form.email }, ...form.otherAttributes]
    .filter((attribute) => attribute.type === 'emailAddress' && !isInherited(original, attribute))
    .map(({ value }) => value.trim());
}

/** Browsers and mail programs look only at the alternative names, so the subject's host and address join them. */
export function altNamesOf(form: Intent): string[] {
  const { commonName, purposes, altNames } = form;
  const name = commonName.trim();
  // A personal certificate may allow serverAuth too, and its renewal must not ask for a tax number as a host.
  const mayBeHost = purposes.includes('server') && (form.originalSubject === undefined || /[.:]/.test(name));
  const isHost = mayBeHost && (toIpAddress(name) ?? toHostName(name));
  const addresses = [...subjectAddresses(form), ...(purposes.includes('email') ? [name] : [])].filter(
    toEmailAddress,
  );
  return [
    ...(isHost ? [name] : []),
    ...altNames.filter((typed) => typed.trim()),
    ...addresses.map((address) => `email:${address}`),
  ];
}

export function extensionsOf(form: Intent, keyType: KeyType, hasSubject: boolean): Extension[] {
  const purposes = [...new Set(form.purposes)].flatMap((purpose) =>
    purpose === 'authority' ? [] : PURPOSES[purpose],
  );
  const names = altNamesOf(form).map(encodeAltName);
  const extensions: Extension[] = [];
  if (form.purposes.includes('authority')) {
    extensions.push(basicConstraints(true), keyUsage(['digitalSignature', 'keyCertSign', 'cRLSign']));
  } else if (purposes.length > 0) {
    const needs = purposes.flatMap(({ alsoNeeds }) => alsoNeeds[keyType] ?? []);
    extensions.push(
      keyUsage(['digitalSignature', ...needs]),
      extendedKeyUsage(purposes.map(({ usage }) => usage)),
    );
  }
  // RFC 5280 4.2.1.6
  if (names.length > 0) extensions.push({ ...subjectAltName(names), critical: !hasSubject });
  return extensions;
}

/** Any but an authority's says that it is none: whoever trusts it must not thereby trust what its key signs. */
export function certificateExtensionsOf(form: Intent, keyType: KeyType, hasSubject: boolean): Extension[] {
  const extensions = extensionsOf(form, keyType, hasSubject);
  return form.purposes.includes('authority') ? extensions : [basicConstraints(false), ...extensions];
}
