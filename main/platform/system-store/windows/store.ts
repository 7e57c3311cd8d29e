import { hashHex } from '../../../engine/bytes';
import { KeyfoldError } from '../../../engine/errors';
import { oneTimePassword, packIdentity } from '../handover';
import type { Handover, NewIdentity, SystemIdentity, SystemStore } from '../model';
import { nullOn, type Pointer, type WindowsApi, windowsApi } from './api';
import {
  containerName,
  containerOf,
  contentsOf,
  deleteContainer,
  isInHardware,
  mayDelete,
  newContainerName,
} from './containers';
import { Win } from './declarations';

const blob = (bytes: Uint8Array): object => ({ cbData: bytes.length, pbData: bytes });

async function withStore<T>(
  api: WindowsApi,
  opening: Promise<Pointer>,
  work: (store: Pointer) => Promise<T>,
): Promise<T> {
  const store = await opening;
  try {
    return await work(store);
  } finally {
    await api.call('CertCloseStore', store, 0);
  }
}

function withUserStore<T>(
  api: WindowsApi,
  name: 'My' | 'CA' | 'Root',
  access: 'read' | 'write',
  work: (store: Pointer) => Promise<T>,
): Promise<T> {
  const flags =
    Win.CERT_SYSTEM_STORE_CURRENT_USER |
    (name === 'My' ? Win.CERT_STORE_ENUM_ARCHIVED_FLAG : 0) |
    (access === 'read' ? Win.CERT_STORE_READONLY_FLAG : 0);
  return withStore(api, api.call('CertOpenStore', Win.CERT_STORE_PROV_SYSTEM_W, 0, 0, flags, name), work);
}

async function withCertificate<T>(
  api: WindowsApi,
  store: Pointer,
  sha1: string,
  work: (context: Pointer) => Promise<T>,
): Promise<T> {
  const search = [Win.X509_ASN_ENCODING, 0, Win.CERT_FIND_SHA1_HASH, blob(Buffer.from(sha1, 'hex'))];
  const context = await api.call('CertFindCertificateInStore', store, ...search, null);
  try {
    return await work(context);
  } finally {
    await api.call('CertFreeCertificateContext', context);
  }
}

function readPersonal<T>(api: WindowsApi, sha1: string, work: (context: Pointer) => Promise<T>): Promise<T> {
  return withUserStore(api, 'My', 'read', (store) => withCertificate(api, store, sha1, work));
}

/** Only Windows' own word for the end of the list ends it. Any other failure is thrown. */
async function* certificatesIn(api: WindowsApi, store: Pointer): AsyncGenerator<[Pointer, Uint8Array]> {
  const atEnd = nullOn(Win.CRYPT_E_NOT_FOUND, Win.ERROR_NO_MORE_FILES);
  // Each call frees the context that it is given.
  const after = (previous: Pointer | null): Promise<Pointer | null> =>
    api.call('CertEnumCertificatesInStore', store, previous).catch(atEnd);
  for (let context = await after(null); context; context = await after(context)) {
    const encoded = api.read<{ pbCertEncoded: Pointer; cbCertEncoded: number }>(context, 'CERT_CONTEXT');
    yield [context, api.bytes(encoded.pbCertEncoded, encoded.cbCertEncoded)];
  }
}

/** Windows hides such a certificate, as after a renewal, and keeps its key for reading old mail. */
async function isArchived(api: WindowsApi, context: Pointer): Promise<boolean> {
  const property = api.call(
    'CertGetCertificateContextProperty',
    context,
    Win.CERT_ARCHIVED_PROP_ID,
    null,
    [0],
  );
  return (await property.catch(nullOn(Win.CRYPT_E_NOT_FOUND))) !== null;
}

function list(api: WindowsApi): Promise<SystemIdentity[]> {
  return withUserStore(api, 'My', 'read', async (store) => {
    const identities: SystemIdentity[] = [];
    const archivedKeys = new Set<string>();
    for await (const [context, certificate] of certificatesIn(api, store)) {
      const container = await containerOf(api, context);
      if (!container) continue;
      const storedKey = containerName(container);
      if (await isArchived(api, context)) archivedKeys.add(storedKey);
      else identities.push({ sha1: hashHex('sha1', certificate), certificate, storedKey });
    }
    return identities.map((each) =>
      archivedKeys.has(each.storedKey) ? { ...each, hasHiddenUse: true } : each,
    );
  });
}

/** Puts the key in a new container, and gives a store in memory with the certificate that points to it. */
async function importKey(api: WindowsApi, identity: NewIdentity, nonExportable: boolean): Promise<Pointer> {
  // Left to itself, Windows gives an RSA key to a provider that cannot sign with SHA-256.
  const provider = identity.provider ?? (identity.key.type === 'rsa' ? Win.MS_ENH_RSA_AES_PROV_W : null);
  // The name in the PFX becomes the container's, which no other key may share.
  const name = newContainerName();
  const { pfx, password } = await packIdentity({ ...identity, name, provider, intermediates: [] });
  const flags =
    Win.CRYPT_USER_KEYSET |
    (nonExportable ? 0 : Win.CRYPT_EXPORTABLE) |
    (provider ? 0 : Win.PKCS12_PREFER_CNG_KSP);
  return api.call('PFXImportCertStore', blob(pfx), password, flags);
}

/** Replacing it would leave its key behind, with nothing that leads to it. */
async function refuseIfArchived(api: WindowsApi, sha1: string): Promise<void> {
  const archived = await withUserStore(api, 'My', 'read', (store) =>
    withCertificate(api, store, sha1, (context) => isArchived(api, context)).catch(
      nullOn(Win.CRYPT_E_NOT_FOUND),
    ),
  );
  if (archived)
    throw new KeyfoldError(
      'system-store',
      'Windows has archived this certificate, which hides it from programs. Delete it in certmgr.msc, where View ▸ Options shows archived certificates, and install it again.',
    );
}

async function install(api: WindowsApi, identity: NewIdentity, nonExportable: boolean): Promise<void> {
  await refuseIfArchived(api, identity.certificate.sha1);
  // The issuers go first, so that nothing can fail once the identity is in.
  await withUserStore(api, 'CA', 'write', async (store) => {
    for (const { der } of identity.intermediates) {
      const encoded = [Win.X509_ASN_ENCODING, der, der.length];
      await api.call(
        'CertAddEncodedCertificateToStore',
        store,
        ...encoded,
        Win.CERT_STORE_ADD_USE_EXISTING,
        null,
      );
    }
  });
  const add = async (personal: Pointer, context: Pointer): Promise<void> => {
    try {
      const name = blob(Buffer.from(`${identity.name}\0`, 'utf16le'));
      await api.call('CertSetCertificateContextProperty', context, Win.CERT_FRIENDLY_NAME_PROP_ID, 0, name);
      // The certificate may be there already, without a key or pointing to one that has gone.
      const how = Win.CERT_STORE_ADD_REPLACE_EXISTING;
      await api.call('CertAddCertificateContextToStore', personal, context, how, null);
    } catch (error) {
      const container = await containerOf(api, context);
      if (container) await deleteContainer(api, container);
      throw error;
    }
  };
  await withUserStore(api, 'My', 'write', (personal) =>
    withStore(api, importKey(api, identity, nonExportable), (imported) =>
      withCertificate(api, imported, identity.certificate.sha1, (context) => add(personal, context)),
    ),
  );
}

function remove(api: WindowsApi, sha1: string, keepKey: boolean): Promise<void> {
  return withUserStore(api, 'My', 'write', (store) =>
    withCertificate(api, store, sha1, async (context) => {
      // The key goes first: without its certificate, nothing would lead to it again.
      const container = keepKey ? null : await containerOf(api, context);
      if (container && (await mayDelete(api, context, container))) await deleteContainer(api, container);
      // Deleting frees the context that it is given.
      await api.call(
        'CertDeleteCertificateFromStore',
        await api.call('CertDuplicateCertificateContext', context),
      );
      // A store that caches would otherwise write only when its last handle closes. The listing judges the result.
      await api.call('CertControlStore', store, 0, Win.CERT_STORE_CTRL_COMMIT, null).catch(() => undefined);
    }),
  );
}

function lacksKey(api: WindowsApi, sha1: string): Promise<boolean> {
  return readPersonal(api, sha1, async (context) => {
    const container = await containerOf(api, context);
    return !container || (await contentsOf(api, context, container)) === 'not-its-key';
  });
}

async function exportStore(api: WindowsApi, store: Pointer): Promise<Handover> {
  const password = oneTimePassword();
  const flags =
    Win.EXPORT_PRIVATE_KEYS | Win.REPORT_NO_PRIVATE_KEY | Win.REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY;
  const exportTo = async (buffer: Buffer | null): Promise<number> => {
    const pfx = { cbData: buffer?.length ?? 0, pbData: buffer };
    await api.call('PFXExportCertStoreEx', store, pfx, password, null, flags);
    return pfx.cbData;
  };
  const buffer = Buffer.alloc(await exportTo(null));
  return { pfx: buffer.subarray(0, await exportTo(buffer)), password };
}

function release(api: WindowsApi, sha1: string): Promise<Handover | null> {
  const unlessKept = nullOn(Win.NTE_BAD_KEY, Win.NTE_BAD_KEY_STATE, Win.NTE_PERM, Win.NTE_NOT_SUPPORTED);
  return readPersonal(api, sha1, async (context) => {
    // Asking for a card's key would only make Windows ask for the card.
    const container = await containerOf(api, context);
    if (!container || (await isInHardware(api, container))) return null;
    return withStore(
      api,
      api.call('CertOpenStore', Win.CERT_STORE_PROV_MEMORY, 0, 0, 0, null),
      async (alone) => {
        await api.call(
          'CertAddCertificateContextToStore',
          alone,
          context,
          Win.CERT_STORE_ADD_USE_EXISTING,
          null,
        );
        return exportStore(api, alone).catch(unlessKept);
      },
    );
  });
}

async function authorities(api: WindowsApi): Promise<Uint8Array[]> {
  const found: Uint8Array[] = [];
  for (const name of ['CA', 'Root'] as const) {
    await withUserStore(api, name, 'read', async (store) => {
      for await (const [, certificate] of certificatesIn(api, store)) found.push(certificate);
    });
  }
  return found;
}

export function windowsStore(loadApi = windowsApi): SystemStore {
  return {
    kind: 'windows',
    /** @shown @fills storeName */
    name: 'the Windows certificate store',
    isDefault: true,
    canProtectKey: true,
    list: async () => list(await loadApi()),
    install: async (identity, { nonExportable }) => install(await loadApi(), identity, nonExportable),
    lacksKey: async (sha1) => lacksKey(await loadApi(), sha1),
    remove: async ({ sha1, hasHiddenUse = false }, { keepKey }) =>
      remove(await loadApi(), sha1, keepKey || hasHiddenUse),
    release: async ({ sha1 }) => release(await loadApi(), sha1),
    authorities: async () => authorities(await loadApi()),
  };
}
