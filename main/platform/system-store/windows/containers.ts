// Windows keeps a private key in a named container of a provider. A certificate only points to it.

import { randomUUID } from 'node:crypto';
import { nullOn, type Pointer, type WindowsApi, WindowsError } from './api';
import { Win } from './declarations';

/** CRYPT_KEY_PROV_INFO. Type 0 is a CNG provider, and any other one of CryptoAPI. */
export interface Container {
  pwszContainerName: string | null;
  pwszProvName: string | null;
  dwProvType: number;
  dwFlags: number;
  dwKeySpec: number;
}

const OWN_PREFIX = 'Keyfold-';

export const newContainerName = (): string => `${OWN_PREFIX}${randomUUID()}`;

/** Null for a certificate without a key. */
export async function containerOf(api: WindowsApi, context: Pointer): Promise<Container | null> {
  const size: [number] = [0];
  const get = (buffer: Buffer | null): Promise<Pointer> =>
    api.call('CertGetCertificateContextProperty', context, Win.CERT_KEY_PROV_INFO_PROP_ID, buffer, size);
  if (!(await get(null).catch(nullOn(Win.CRYPT_E_NOT_FOUND)))) return null;
  // The names lie in the same buffer, which must therefore not move: this one is outside V8's heap.
  const buffer = Buffer.allocUnsafeSlow(size[0]);
  await get(buffer);
  return api.read(buffer, 'CRYPT_KEY_PROV_INFO');
}

/** Without the provider, since Microsoft's providers share their containers. */
export function containerName({ pwszContainerName, dwFlags }: Container): string {
  return `${dwFlags & Win.CRYPT_MACHINE_KEYSET ? 'machine' : 'user'}:${pwszContainerName?.toLowerCase()}`;
}

async function withCngProvider<T>(
  api: WindowsApi,
  { pwszProvName }: Container,
  work: (provider: unknown) => Promise<T>,
): Promise<T> {
  const provider = [0];
  await api.call('NCryptOpenStorageProvider', provider, pwszProvName, 0);
  try {
    return await work(provider[0]);
  } finally {
    await api.call('NCryptFreeObject', provider[0]);
  }
}

/** Whether the key is on a smart card, a token or a TPM. Asks the provider, so no card need be present. */
export async function isInHardware(api: WindowsApi, container: Container): Promise<boolean> {
  const { pwszProvName, dwProvType } = container;
  const type: [number] = [0];
  if (dwProvType === 0) {
    await withCngProvider(api, container, (provider) =>
      api.call('NCryptGetProperty', provider, Win.NCRYPT_IMPL_TYPE_PROPERTY, type, 4, [0], 0),
    );
    return (type[0] & (Win.NCRYPT_IMPL_HARDWARE_FLAG | Win.NCRYPT_IMPL_REMOVABLE_FLAG)) !== 0;
  }
  const provider = [0];
  const flags = Win.CRYPT_VERIFYCONTEXT + Win.CRYPT_SILENT;
  await api.call('CryptAcquireContextW', provider, null, pwszProvName, dwProvType, flags);
  try {
    await api.call('CryptGetProvParam', provider[0], Win.PP_IMPTYPE, type, [4], 0);
  } finally {
    await api.call('CryptReleaseContext', provider[0], 0);
  }
  return (type[0] & (Win.CRYPT_IMPL_HARDWARE | Win.CRYPT_IMPL_REMOVABLE)) !== 0;
}

/** A container of CryptoAPI has room for two keys, and goes as a whole. */
async function hasSecondKey(api: WindowsApi, provider: number, keySpec: number): Promise<boolean> {
  const key = [0];
  const other = keySpec === Win.AT_SIGNATURE ? Win.AT_KEYEXCHANGE : Win.AT_SIGNATURE;
  if (!(await api.call('CryptGetUserKey', provider, other, key).catch(nullOn(Win.NTE_NO_KEY)))) return false;
  await api.call('CryptDestroyKey', key[0]);
  return true;
}

/** Opens the container without a prompt, to see what it has. `unknown` is hardware, or any refusal but "no such key". */
export async function contentsOf(
  api: WindowsApi,
  context: Pointer,
  container: Container,
): Promise<'its-key' | 'its-key-and-another' | 'not-its-key' | 'unknown'> {
  const [handle, keySpec, isOurs]: [[number], [number], [number]] = [[0], [0], [0]];
  const flags =
    Win.CRYPT_ACQUIRE_COMPARE_KEY_FLAG |
    Win.CRYPT_ACQUIRE_SILENT_FLAG |
    Win.CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG;
  const isCng = (): boolean => keySpec[0] === Win.CERT_NCRYPT_KEY_SPEC;
  try {
    if (await isInHardware(api, container)) return 'unknown';
    const opened = await api
      .call('CryptAcquireCertificatePrivateKey', context, flags, null, handle, keySpec, isOurs)
      .catch(nullOn(Win.NTE_BAD_KEYSET, Win.NTE_NO_KEY, Win.NTE_BAD_PUBLIC_KEY, Win.CRYPT_E_NO_KEY_PROPERTY));
    if (!opened) return 'not-its-key';
    return !isCng() && (await hasSecondKey(api, handle[0], keySpec[0])) ? 'its-key-and-another' : 'its-key';
  } catch (error) {
    if (error instanceof WindowsError) return 'unknown';
    throw error;
  } finally {
    if (isOurs[0] && handle[0])
      await (isCng()
        ? api.call('NCryptFreeObject', handle[0])
        : api.call('CryptReleaseContext', handle[0], 0));
  }
}

/** Another program's container must be the user's, since a service may need the machine's, and hold this key alone. */
export async function mayDelete(api: WindowsApi, context: Pointer, container: Container): Promise<boolean> {
  if (container.dwFlags & Win.CRYPT_MACHINE_KEYSET) return false;
  if (container.pwszContainerName?.startsWith(OWN_PREFIX)) return true;
  return (await contentsOf(api, context, container)) === 'its-key';
}

/** A container that has gone already is no failure. */
export async function deleteContainer(api: WindowsApi, container: Container): Promise<void> {
  const { pwszContainerName: name, pwszProvName, dwProvType, dwKeySpec } = container;
  // No name would mean the user's default container, which is not this key's own.
  if (!name) return;
  const unlessGone = nullOn(Win.NTE_BAD_KEYSET);
  if (dwProvType !== 0) {
    await api
      .call('CryptAcquireContextW', [0], name, pwszProvName, dwProvType, Win.CRYPT_DELETEKEYSET)
      .catch(unlessGone);
    return;
  }
  await withCngProvider(api, container, async (provider) => {
    const key = [0];
    // A CNG key may be marked with CERT_NCRYPT_KEY_SPEC, which NCryptOpenKey does not take.
    const keySpec = dwKeySpec === Win.CERT_NCRYPT_KEY_SPEC ? 0 : dwKeySpec;
    await api.call('NCryptOpenKey', provider, key, name, keySpec, 0);
    // The handle goes with the key, and is ours to free only if the key stays.
    await api.call('NCryptDeleteKey', key[0], 0).catch(async (error: unknown) => {
      await api.call('NCryptFreeObject', key[0]);
      throw error;
    });
  }).catch(unlessGone);
}
