import type { Certificate, PrivateKey } from '../../engine/model';

/** A certificate whose private key is in the store too. */
export interface SystemIdentity {
  /** Lowercase hex. */
  sha1: string;
  certificate: Uint8Array;
  /** The store's own name for the key. Equal for certificates that would all lose their key if it were deleted. */
  storedKey: string;
  /** A certificate that is not listed uses the key too. */
  hasHiddenUse?: boolean;
}

export interface NewIdentity {
  /** What the system's lists and prompts call it. */
  name: string;
  key: PrivateKey;
  /** The Windows provider that the key's file names. */
  provider: string | null;
  certificate: Certificate;
  /** Never the root, so that no system can be led to trust it. */
  intermediates: Certificate[];
}

/** A PFX on its way into or out of a store, under a random password that is used this once. */
export interface Handover {
  pfx: Uint8Array;
  password: string;
}

/**
 * The certificate store that this user's browsers, VPN and mail clients read.
 * Change it through `installIdentities` and `removeIdentities`, which check the result.
 */
export interface SystemStore {
  kind: 'windows' | 'macos' | 'nss';
  /** For use inside a sentence: `the login keychain`. */
  name: string;
  /** False if the user has named another store than the one that browsers read. */
  isDefault: boolean;
  /** Whether a key can be installed as non-exportable. */
  canProtectKey: boolean;
  /** Throws if the store cannot be read. */
  list(): Promise<SystemIdentity[]>;
  /** Where a listed certificate only points to its key: whether that has gone, is another, or is closed to this user. */
  lacksKey?(sha1: string): Promise<boolean>;
  install(identity: NewIdentity, options: { nonExportable: boolean }): Promise<void>;
  /** Where that is quicker than one by one. If it fails, some may be in the store, and `install` still takes them. */
  installSeveral?(identities: NewIdentity[]): Promise<void>;
  /** With `keepKey`, other certificates use the key. */
  remove(identity: SystemIdentity, options: { keepKey: boolean }): Promise<void>;
  /** Null if the system keeps the key to itself. The PFX may hold other keys too. Absent where no key can be had. */
  release?(identity: SystemIdentity): Promise<Handover | null>;
  /** Certificates among which to look for an identity's issuers, apart from those that `release` gives. */
  authorities(): Promise<Uint8Array[]>;
}
