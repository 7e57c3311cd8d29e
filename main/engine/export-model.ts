import type { Certificate, CertificateBag, KeyBag, PrivateKey } from './model';

export type ExportFormat =
  | 'pfx'
  | 'pem'
  | 'pkcs8'
  | 'pkcs8-der'
  | 'key'
  | 'pub'
  | 'cert'
  | 'cert-der'
  | 'chain'
  | 'p7b'
  | 'jks'
  | 'csr';

export type Profile = 'modern' | 'compatible';

/** Overrides of a profile. Algorithms go by the names that `openssl pkcs12 -export` takes. */
export interface PfxOptions {
  /** A cipher name, a `PBE-…` name or `NONE`. */
  keyPbe?: string;
  certificatePbe?: string;
  /** A hash name, or `NONE`. */
  mac?: string;
  iterations?: number;
  macIterations?: number;
  keyUsage?: 'exchange' | 'signature';
  cspName?: string;
  /** Left out, like the two above, it leaves the key as it came. */
  localMachineKeyset?: boolean;
  /** Friendly names for the issuers, in order. */
  authorityNames?: string[];
}

/** What the keystore that an item came in says about its key and certificates. */
export interface StoredBags {
  /** Equal for the items of one file. */
  source: string;
  key: KeyBag[];
  /** By SHA-256. */
  certificates: Record<string, CertificateBag[]>;
}

/** An identity, a lone certificate or a lone key. */
export interface ExportItem {
  /** Its alias, if it came without one and the user chose none. */
  name: string | null;
  /** The user's choice, which wins over its own. */
  alias?: string;
  stored?: StoredBags;
  key: PrivateKey | null;
  /** Leaf first. */
  certificates: Certificate[];
  /** The SubjectPublicKeyInfo of an item that is a public key or a request. */
  spki?: Uint8Array;
  request?: Uint8Array;
}

export interface EncodeOptions {
  format: ExportFormat;
  profile: Profile;
  /** Null asks for no encryption; the empty string is the empty password. */
  password: string | null;
  /** A separate integrity password for a PFX. */
  macPassword?: string;
  pfx?: PfxOptions;
}

export type TargetId =
  'windows' | 'windows-old' | 'apple' | 'android' | 'java' | 'firefox' | 'server' | 'custom';

export interface ExportTarget {
  id: TargetId;
  name: string;
  /** One sentence on what is written and why. */
  description: string;
  /** `server-files` is a key, a certificate and a full chain as three files. */
  format: ExportFormat | 'server-files';
  profile: Profile;
}

/** A system that will not open a file. */
export interface Refusal {
  system: string;
  reason: string;
}

export interface DecodedExtension {
  oid: string;
  /** Null for an extension that has no known name. */
  name: string | null;
  critical: boolean;
  /** In words; null if it is unknown or malformed. */
  lines: string[] | null;
  hex: string;
}
