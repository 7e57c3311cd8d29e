// What Keyfold uses of Windows, under the names of wincrypt.h, ncrypt.h and winerror.h. A test holds every line against
// those headers. x64 and arm64 lay all of it out alike.

/** Windows' names for plain types. A handle of a provider or a key is a number as wide as a pointer. */
export const TYPES = {
  BYTE: 'uint8_t',
  DWORD: 'uint32_t',
  BOOL: 'int32_t',
  SECURITY_STATUS: 'int32_t',
  LPCWSTR: 'const char16_t *',
  LPWSTR: 'char16_t *',
  HCERTSTORE: 'void *',
  HCRYPTPROV: 'uintptr_t',
  HCRYPTKEY: 'uintptr_t',
  NCRYPT_HANDLE: 'uintptr_t',
};

export const STRUCTS = {
  CRYPT_DATA_BLOB: { cbData: 'DWORD', pbData: 'BYTE *' },
  CERT_CONTEXT: {
    dwCertEncodingType: 'DWORD',
    pbCertEncoded: 'BYTE *',
    cbCertEncoded: 'DWORD',
    pCertInfo: 'void *',
    hCertStore: 'HCERTSTORE',
  },
  CRYPT_KEY_PROV_INFO: {
    pwszContainerName: 'LPWSTR',
    pwszProvName: 'LPWSTR',
    dwProvType: 'DWORD',
    dwFlags: 'DWORD',
    cProvParam: 'DWORD',
    rgProvParam: 'void *',
    dwKeySpec: 'DWORD',
  },
};

/** The library, the result and the parameters of each function. */
export const FUNCTIONS = {
  CertOpenStore: [
    'crypt32',
    'HCERTSTORE',
    'uintptr_t provider, DWORD, HCRYPTPROV, DWORD flags, LPCWSTR name',
  ],
  CertCloseStore: ['crypt32', 'BOOL', 'HCERTSTORE, DWORD'],
  CertControlStore: ['crypt32', 'BOOL', 'HCERTSTORE, DWORD, DWORD action, void *'],
  CertEnumCertificatesInStore: ['crypt32', 'CERT_CONTEXT *', 'HCERTSTORE, const CERT_CONTEXT *previous'],
  CertFindCertificateInStore: [
    'crypt32',
    'CERT_CONTEXT *',
    'HCERTSTORE, DWORD encoding, DWORD, DWORD findType, const CRYPT_DATA_BLOB *, const CERT_CONTEXT *',
  ],
  CertDuplicateCertificateContext: ['crypt32', 'CERT_CONTEXT *', 'const CERT_CONTEXT *'],
  CertFreeCertificateContext: ['crypt32', 'BOOL', 'const CERT_CONTEXT *'],
  CertGetCertificateContextProperty: [
    'crypt32',
    'BOOL',
    'const CERT_CONTEXT *, DWORD id, void *data, _Inout_ DWORD *size',
  ],
  CertSetCertificateContextProperty: [
    'crypt32',
    'BOOL',
    'const CERT_CONTEXT *, DWORD id, DWORD, const CRYPT_DATA_BLOB *',
  ],
  CertAddCertificateContextToStore: [
    'crypt32',
    'BOOL',
    'HCERTSTORE, const CERT_CONTEXT *, DWORD how, void *',
  ],
  CertAddEncodedCertificateToStore: [
    'crypt32',
    'BOOL',
    'HCERTSTORE, DWORD encoding, const BYTE *, DWORD size, DWORD how, void *',
  ],
  CertDeleteCertificateFromStore: ['crypt32', 'BOOL', 'const CERT_CONTEXT *'],
  CryptAcquireCertificatePrivateKey: [
    'crypt32',
    'BOOL',
    'const CERT_CONTEXT *, DWORD flags, void *, _Out_ HCRYPTPROV *, _Out_ DWORD *keySpec, _Out_ BOOL *isOurs',
  ],
  PFXImportCertStore: ['crypt32', 'HCERTSTORE', 'CRYPT_DATA_BLOB *, LPCWSTR password, DWORD flags'],
  PFXExportCertStoreEx: [
    'crypt32',
    'BOOL',
    'HCERTSTORE, _Inout_ CRYPT_DATA_BLOB *, LPCWSTR password, void *, DWORD flags',
  ],
  CryptAcquireContextW: [
    'advapi32',
    'BOOL',
    '_Out_ HCRYPTPROV *, LPCWSTR container, LPCWSTR provider, DWORD type, DWORD flags',
  ],
  CryptGetProvParam: ['advapi32', 'BOOL', 'HCRYPTPROV, DWORD id, _Out_ DWORD *, _Inout_ DWORD *size, DWORD'],
  CryptGetUserKey: ['advapi32', 'BOOL', 'HCRYPTPROV, DWORD keySpec, _Out_ HCRYPTKEY *'],
  CryptDestroyKey: ['advapi32', 'BOOL', 'HCRYPTKEY'],
  CryptReleaseContext: ['advapi32', 'BOOL', 'HCRYPTPROV, DWORD'],
  NCryptOpenStorageProvider: ['ncrypt', 'SECURITY_STATUS', '_Out_ NCRYPT_HANDLE *, LPCWSTR name, DWORD'],
  NCryptGetProperty: [
    'ncrypt',
    'SECURITY_STATUS',
    'NCRYPT_HANDLE, LPCWSTR name, _Out_ DWORD *, DWORD size, _Out_ DWORD *written, DWORD',
  ],
  NCryptOpenKey: [
    'ncrypt',
    'SECURITY_STATUS',
    'NCRYPT_HANDLE, _Out_ NCRYPT_HANDLE *key, LPCWSTR name, DWORD keySpec, DWORD flags',
  ],
  NCryptDeleteKey: ['ncrypt', 'SECURITY_STATUS', 'NCRYPT_HANDLE, DWORD'],
  NCryptFreeObject: ['ncrypt', 'SECURITY_STATUS', 'NCRYPT_HANDLE'],
  GetLastError: ['kernel32', 'DWORD', ''],
} as const;

export const Win = {
  X509_ASN_ENCODING: 0x1,
  CERT_STORE_PROV_MEMORY: 2,
  CERT_STORE_PROV_SYSTEM_W: 10,
  CERT_SYSTEM_STORE_CURRENT_USER: 0x10000,
  CERT_STORE_READONLY_FLAG: 0x8000,
  CERT_STORE_ENUM_ARCHIVED_FLAG: 0x200,
  CERT_STORE_CTRL_COMMIT: 3,
  CERT_STORE_ADD_USE_EXISTING: 2,
  CERT_STORE_ADD_REPLACE_EXISTING: 3,
  CERT_FIND_SHA1_HASH: 0x10000,
  CERT_KEY_PROV_INFO_PROP_ID: 2,
  CERT_FRIENDLY_NAME_PROP_ID: 11,
  CERT_ARCHIVED_PROP_ID: 19,

  CRYPT_EXPORTABLE: 0x1,
  CRYPT_USER_KEYSET: 0x1000,
  PKCS12_PREFER_CNG_KSP: 0x100,
  REPORT_NO_PRIVATE_KEY: 0x1,
  REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY: 0x2,
  EXPORT_PRIVATE_KEYS: 0x4,

  CRYPT_ACQUIRE_COMPARE_KEY_FLAG: 0x4,
  CRYPT_ACQUIRE_SILENT_FLAG: 0x40,
  CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG: 0x10000,
  AT_KEYEXCHANGE: 1,
  AT_SIGNATURE: 2,

  MS_ENH_RSA_AES_PROV_W: 'Microsoft Enhanced RSA and AES Cryptographic Provider',
  CRYPT_DELETEKEYSET: 0x10,
  CRYPT_MACHINE_KEYSET: 0x20,
  CRYPT_SILENT: 0x40,
  CRYPT_VERIFYCONTEXT: 0xf0000000,
  PP_IMPTYPE: 3,
  CRYPT_IMPL_HARDWARE: 0x1,
  CRYPT_IMPL_REMOVABLE: 0x8,
  CERT_NCRYPT_KEY_SPEC: 0xffffffff,
  NCRYPT_IMPL_TYPE_PROPERTY: 'Impl Type',
  NCRYPT_IMPL_HARDWARE_FLAG: 0x1,
  NCRYPT_IMPL_REMOVABLE_FLAG: 0x8,

  ERROR_ACCESS_DENIED: 5,
  ERROR_NO_MORE_FILES: 18,
  ERROR_CANCELLED: 1223,
  NTE_BAD_KEY: 0x80090003,
  NTE_BAD_ALGID: 0x80090008,
  NTE_BAD_KEY_STATE: 0x8009000b,
  NTE_NO_KEY: 0x8009000d,
  NTE_PERM: 0x80090010,
  NTE_BAD_PUBLIC_KEY: 0x80090015,
  NTE_BAD_KEYSET: 0x80090016,
  NTE_NOT_SUPPORTED: 0x80090029,
  NTE_USER_CANCELLED: 0x80090036,
  SEC_E_DELEGATION_REQUIRED: 0x80090345,
  CRYPT_E_NOT_FOUND: 0x80092004,
  CRYPT_E_NO_KEY_PROPERTY: 0x8009200b,
  SCARD_W_CANCELLED_BY_USER: 0x8010006e,
} as const;
