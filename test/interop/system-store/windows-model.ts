// Windows' certificate functions as Microsoft documents them, for what Wine does otherwise: a container for each
// import, CNG, smart cards and exporting. It also notices a handle that is leaked, or used after it was freed.
import { expect, onTestFinished } from 'vitest';
import { encodeExport } from '../../../main/engine/export/encode';
import { openKeystore } from '../../../main/engine/open';
import { parseCertificate } from '../../../main/engine/x509/certificate';
import { WindowsError } from '../../../main/platform/system-store/windows/api';
import { Win } from '../../../main/platform/system-store/windows/declarations';
import { windowsStore } from '../../../main/platform/system-store/windows/store';

export const SOFTWARE_KSP = 'Microsoft Software Key Storage Provider';
export const CARD_KSP = 'Microsoft Smart Card Key Storage Provider';
export const CARD_CSP = 'Microsoft Base Smart Card Crypto Provider';

export function modelOfWindows() {
  const stores = { My: [], CA: [], Root: [] };
  const containers = new Map();
  /** A function's name, and the error that it is to report. */
  const faults = {};
  const handles = new Map();
  let lastHandle = 0n;
  onTestFinished(() => expect(handles.size, 'open handles').toBe(0));

  const open = (value) => (handles.set(++lastHandle, value), lastHandle);
  const get = (handle) => handles.get(handle) ?? expect.unreachable('a handle that is not open');
  const free = (handle) => (get(handle), handles.delete(handle));
  const fail = (status) => {
    throw new WindowsError('the model', status);
  };
  const implementation = (provider) => (provider.includes('Smart Card') ? 0xb : 0x2);
  const containerNamed = (name) => containers.get(name) ?? fail(Win.NTE_BAD_KEYSET);
  const writable = (store) => (get(store).isReadOnly ? fail(0x80070005) : get(store).items);
  const visible = (store) =>
    get(store).items.filter(({ isArchived }) => !isArchived || get(store).showsArchived);
  const add = (items, item, how) => {
    const index = items.findIndex(({ sha1 }) => sha1 === item.sha1);
    if (index < 0) items.push(item);
    else if (how !== Win.CERT_STORE_ADD_USE_EXISTING) items[index] = item;
  };
  const context = (store, item) => (item ? open({ store, item }) : fail(Win.CRYPT_E_NOT_FOUND));

  const functions = {
    CertOpenStore: (_provider, _encoding, _legacy, flags, name) =>
      open({
        items: stores[name] ?? [],
        isReadOnly: flags & Win.CERT_STORE_READONLY_FLAG,
        showsArchived: flags & Win.CERT_STORE_ENUM_ARCHIVED_FLAG,
      }),
    CertControlStore: get,
    CertCloseStore: free,
    CertFreeCertificateContext: free,
    CryptReleaseContext: free,
    CryptDestroyKey: free,
    NCryptFreeObject: free,
    CertDuplicateCertificateContext: (handle) => open(get(handle)),
    CertEnumCertificatesInStore(store, previous) {
      const items = visible(store);
      const index = previous ? items.indexOf(get(previous).item) + 1 : 0;
      if (previous) free(previous);
      return context(store, items[index]);
    },
    CertFindCertificateInStore: (store, _encoding, _flags, _type, { pbData }) =>
      context(
        store,
        visible(store).find(({ sha1 }) => sha1 === pbData.toString('hex')),
      ),
    CertGetCertificateContextProperty(handle, id, buffer, size) {
      if (id === Win.CERT_ARCHIVED_PROP_ID) return get(handle).item.isArchived ?? fail(Win.CRYPT_E_NOT_FOUND);
      const link = Buffer.from(JSON.stringify(get(handle).item.link ?? fail(Win.CRYPT_E_NOT_FOUND)));
      size[0] = link.length;
      buffer?.set(link);
    },
    CertSetCertificateContextProperty(handle, _id, _flags, { pbData }) {
      get(handle).item.friendlyName = pbData.toString('utf16le');
    },
    CertAddCertificateContextToStore: (store, handle, how) =>
      add(writable(store), { ...get(handle).item }, how),
    CertAddEncodedCertificateToStore: (store, _encoding, der, _size, how) =>
      add(writable(store), parseCertificate(der), how),
    CertDeleteCertificateFromStore(handle) {
      const { store, item } = get(handle);
      free(handle);
      writable(store).splice(get(store).items.indexOf(item), 1);
    },
    async PFXImportCertStore({ pbData }, password, flags) {
      const { keys, certificates, protection } = await openKeystore(pbData, { passwords: [password] });
      const [key] = keys;
      const usual =
        flags & Win.PKCS12_PREFER_CNG_KSP ? SOFTWARE_KSP : 'Microsoft Enhanced Cryptographic Provider v1.0';
      const provider = key.provider ?? usual;
      containers.set(key.friendlyName, { key, provider, flags, protection });
      const dwProvType = provider.includes('Key Storage') ? 0 : 24;
      const link = { pwszContainerName: key.friendlyName, pwszProvName: provider, dwProvType, dwFlags: 0 };
      return open({ items: [{ ...certificates[0], link }] });
    },
    async PFXExportCertStoreEx(store, blob, password) {
      const [{ der, link }] = get(store).items;
      const { key, flags } = containerNamed(link.pwszContainerName);
      if (!(flags & Win.CRYPT_EXPORTABLE))
        fail(link.dwProvType ? Win.NTE_BAD_KEY_STATE : Win.NTE_NOT_SUPPORTED);
      const item = { name: link.pwszContainerName, key, certificates: [parseCertificate(der)] };
      const options = { format: 'pfx', profile: 'compatible', password };
      const pfx = await encodeExport([item], {
        ...options,
        pfx: { iterations: 1, cspName: link.pwszProvName },
      });
      blob.pbData?.set(pfx);
      // The first answer is an upper bound.
      blob.cbData = pfx.length + (blob.pbData ? 0 : 16);
    },
    CryptAcquireCertificatePrivateKey(context, flags, _window, handle, keySpec, isOurs) {
      const { der, link } = get(context).item;
      expect(flags & Win.CRYPT_ACQUIRE_SILENT_FLAG && !link.pwszProvName.includes('Smart Card')).toBe(true);
      const container = containerNamed(link.pwszContainerName);
      const fits = container.key.publicKey.keyId === parseCertificate(der).publicKey.keyId;
      if (flags & Win.CRYPT_ACQUIRE_COMPARE_KEY_FLAG && !fits) fail(Win.NTE_BAD_PUBLIC_KEY);
      [handle[0], isOurs[0]] = [open(container), 1];
      keySpec[0] = link.dwProvType ? Win.AT_KEYEXCHANGE : Win.CERT_NCRYPT_KEY_SPEC;
    },
    CryptGetUserKey(provider, keySpec, handle) {
      const { key, signingKey } = get(provider);
      handle[0] = open((keySpec === Win.AT_SIGNATURE ? signingKey : key) ?? fail(Win.NTE_NO_KEY));
    },
    CryptAcquireContextW(handle, name, provider, _type, flags) {
      if (!(flags & Win.CRYPT_DELETEKEYSET)) handle[0] = open(provider);
      else if (containerNamed(name)) containers.delete(name);
    },
    CryptGetProvParam: (handle, _id, type) => void (type[0] = implementation(get(handle))),
    NCryptOpenStorageProvider: (handle, provider) => void (handle[0] = open(provider)),
    NCryptGetProperty: (handle, _name, type) => void (type[0] = implementation(get(handle))),
    NCryptOpenKey: (_provider, handle, name) => void (handle[0] = containerNamed(name) && open(name)),
    NCryptDeleteKey(handle) {
      containers.delete(get(handle));
      free(handle);
    },
  };

  const api = {
    call: async (name, ...args) =>
      faults[name] ? fail(faults[name]) : ((await functions[name](...args)) ?? 1),
    read: (from) => (Buffer.isBuffer(from) ? JSON.parse(from) : { pbCertEncoded: get(from).item.der }),
    bytes: (der) => der,
  };
  return { store: windowsStore(async () => api), stores, containers, faults };
}
