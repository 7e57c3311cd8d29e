import { malformed } from '../asn1/reader';
import { isPadded } from '../crypto/ciphers';
import { openGcm, runCipher } from '../crypto/modes';
import { enforceCost } from './cost';
import { type DerivedKey, deriveKey, passwordEncoding } from './derive';
import { JKS_OVERHEAD, decryptJksKey } from './jks';
import { cutAfterValue, unpad } from './padding';
import { type PasswordForm, type PasswordOptions, tryPassword } from './password-forms';
import type { Quirk, CipherScheme, Scheme } from './scheme';

interface Decrypted {
  plaintext: Uint8Array;
  /** Pass it as `vouched` for the file's other parts. */
  form: PasswordForm;
  quirks: Quirk[];
}

/** Whether the plaintext looks right. Padding cannot tell: one wrong key in 256 passes it, and stream modes have none. */
type IsPlausible = (plaintext: Uint8Array) => boolean;

type Opened = Omit<Decrypted, 'form'>;

/** Seven times a 16,384-bit RSA key. DEK-Info may name modes that run the cipher once for each bit. */
const MAX_PEM_KEY_BYTES = 1 << 16;

function tagLengthOf(scheme: CipherScheme): number {
  return (scheme.kind === 'pbes2' && scheme.tagLength) || 0;
}

function hasPossibleLength(scheme: Scheme, length: number): boolean {
  if (scheme.kind === 'jks') return length > JKS_OVERHEAD;
  if (scheme.kind === 'pem' && length > MAX_PEM_KEY_BYTES) return false;
  return length > tagLengthOf(scheme) && (!isPadded(scheme.cipher) || length % scheme.cipher.blockSize === 0);
}

async function openWithKey(
  scheme: CipherScheme,
  key: DerivedKey,
  data: Uint8Array,
  isPlausible: IsPlausible,
): Promise<Opened | null> {
  const { cipher } = key;
  const quirks = key.quirk ? [key.quirk] : [];
  const raw =
    cipher.mode === 'gcm' ? openGcm(key, data, tagLengthOf(scheme)) : await runCipher('decrypt', key, data);
  const plaintext = raw && isPadded(cipher) ? unpad(raw, cipher.blockSize) : raw;
  if (plaintext && isPlausible(plaintext)) return { plaintext, quirks };

  const cut = raw && scheme.kind === 'pbes2' && cipher.mode === 'ecb' && cutAfterValue(raw, cipher.blockSize);
  if (cut && isPlausible(cut)) return { plaintext: cut, quirks: [...quirks, 'nss-padding'] };

  const alternative = await key.alternative?.();
  return alternative ? openWithKey(scheme, alternative, data, isPlausible) : null;
}

async function open(
  scheme: Scheme,
  secret: Uint8Array,
  data: Uint8Array,
  isPlausible: IsPlausible,
): Promise<Opened | null> {
  if (scheme.kind !== 'jks') return openWithKey(scheme, await deriveKey(scheme, secret), data, isPlausible);
  const { plaintext, isIntact } = decryptJksKey(data, secret);
  // `isPlausible` also sees a key that fails its checksum, so that the caller can tell damage from a wrong password.
  return isPlausible(plaintext) && isIntact ? { plaintext, quirks: [] } : null;
}

/** Null if no form of the password opens the data. A right password in its usual form is derived once. */
export async function decrypt(
  scheme: Scheme,
  data: Uint8Array,
  password: string,
  isPlausible: IsPlausible,
  options: PasswordOptions = {},
): Promise<Decrypted | null> {
  enforceCost([scheme]);
  if (!hasPossibleLength(scheme, data.length)) throw malformed('its encrypted data has lost or gained bytes');
  return tryPassword(password, passwordEncoding(scheme), options, async ({ secret, form, quirks }) => {
    const opened = await open(scheme, secret, data, isPlausible);
    return opened && { plaintext: opened.plaintext, form, quirks: [...quirks, ...opened.quirks] };
  });
}
