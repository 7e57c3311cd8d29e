// Signing a certificate, which `x509` and `req -x509` share.
import { DAY_MS } from '../../../../common/expiry';
import { randomSerial, signCertificate } from '../../../engine/create/build';
import { departuresOf } from '../../../engine/create/departures';
import { createSigner } from '../../../engine/create/sign';
import { KeyfoldError } from '../../../engine/errors';
import type { Certificate, CertificateRequest, Extension, PrivateKey } from '../../../engine/model';
import { checkSignature } from '../../../engine/x509/signature';
import { warn } from '../../output';
import type { Setting } from '../config/config';
import { type Holder, withExtensions } from '../config/extensions';
import { type Flags, UsageError, wholeNumber } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { firstOf, openInput } from '../io/input';
import { openSslTime } from '../text/time';
import { authorityKind } from './purposes';

export const DEFAULT_DAYS = 30;
export const KEY_IDENTIFIERS = ['2.5.29.14', '2.5.29.35'];

interface Order extends Holder {
  /** The signer's: the authority's, if there is one. */
  key: PrivateKey;
  hash: string;
  days: number;
  settings: Setting[];
}

/** `configured` is the value of default_md. */
export function hashFor(key: PrivateKey, flags: Flags<'digest'>, configured = 'default'): string {
  if (key.type === 'ed25519' || key.type === 'ed448')
    warnIgnored(flags, ['digest'], `as ${key.label} has its own hash`);
  return flags.value('digest') ?? (configured === 'default' ? 'sha256' : configured);
}

export function givenSerial(flags: Flags<'set_serial'>): bigint | undefined {
  const text = flags.value('set_serial');
  const serial = text === undefined ? undefined : wholeNumber(text, '-set_serial');
  if (serial !== undefined && serial < 0n) throw new UsageError('-set_serial must not be negative.');
  return serial;
}

export function copiesExtensions(flags: Flags<'copy_extensions'>): boolean {
  const how = flags.value('copy_extensions')?.toLowerCase() ?? 'none';
  if (!['none', 'copy', 'copyall'].includes(how))
    throw new UsageError('-copy_extensions takes none, copy or copyall.');
  return how !== 'none';
}

/** The signature is the proof that whoever asks has the key. */
export async function requireOwnSignature({ der, publicKey }: CertificateRequest): Promise<void> {
  const verdict = await checkSignature(der, publicKey);
  if (verdict === 'verified') return;
  const fault =
    verdict === 'failed' ? 'did not match the contents' : 'is of a kind that Keyfold cannot check';
  throw new KeyfoldError('damaged', `Certificate request self-signature ${fault}. Ask for a new request.`);
}

export async function readAuthority(
  flags: Flags<'CA' | 'CAkey'>,
  password: string | undefined,
): Promise<{ authority: Certificate; key: PrivateKey } | undefined> {
  const [path, keyPath = path] = [flags.value('CA'), flags.value('CAkey')];
  if (path === undefined) return void warnIgnored(flags, ['CAkey'], 'without -CA');
  const keys = await openInput({ path: keyPath, password });
  const certificates = keyPath === path ? keys : await openInput({ path, password, skipKeys: true });
  const key = firstOf(keys, 'keys', 'Name the authority’s key with -CAkey.');
  firstOf(certificates, 'certificates');
  const authority = certificates.certificates.find(
    ({ publicKey }) => publicKey.keyId === key.publicKey?.keyId,
  );
  if (authority) return { authority, key };
  throw new KeyfoldError(
    'invalid',
    `CA certificate and CA private key do not match: no certificate in ${certificates.name} has the key in ${keys.name}.`,
  );
}

/** As in OpenSSL 3.0, a certificate with any extension gets the key identifiers too, unless they are set to `none`. */
function withIdentifiers(holder: Holder): Extension[] {
  if (holder.extensions.length === 0) return [];
  const lacks = (wanted: string | undefined): boolean => !holder.extensions.some(({ oid }) => oid === wanted);
  const defaults: Setting[] = [];
  if (lacks(KEY_IDENTIFIERS[0])) defaults.push(['subjectKeyIdentifier', 'hash']);
  const isByAnotherKey = holder.authority && holder.authority.publicKey.keyId !== holder.publicKey.keyId;
  if (lacks(KEY_IDENTIFIERS[1]) && isByAnotherKey) defaults.push(['authorityKeyIdentifier', 'keyid,issuer']);
  return withExtensions(holder, defaults).filter(
    ({ oid, value }) => !KEY_IDENTIFIERS.includes(oid) || value.length > 2,
  );
}

export function warnOfDepartures(item: Certificate | CertificateRequest): void {
  for (const departure of departuresOf(item))
    warn(`RFC 5280 ${departure}, so other programs may refuse this.`);
}

export async function issue(order: Order): Promise<Certificate> {
  const { subject, publicKey, authority, serial = randomSerial() } = order;
  const holder = { ...order, serial };
  const notBefore = new Date();
  const certificate = await signCertificate(
    {
      ...{ subject, publicKey, serial, notBefore },
      issuer: authority?.subject.der ?? subject,
      notAfter: new Date(notBefore.getTime() + order.days * DAY_MS),
      extensions: withIdentifiers({ ...holder, extensions: withExtensions(holder, order.settings) }),
    },
    createSigner(order.key, order.hash),
  );
  warnOfDepartures(certificate);
  if (authority && !authorityKind(authority))
    warn('the certificate of -CA is not an authority’s, so other programs will refuse what it signs.');
  if (authority && Date.parse(certificate.notAfter) > Date.parse(authority.notAfter) + DAY_MS)
    warn(`the certificate outlasts its issuer, and stops working on ${openSslTime(authority.notAfter)}.`);
  return certificate;
}
