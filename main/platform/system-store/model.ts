/** A certificate whose private key is in the store too. */
export interface SystemIdentity {
  /** Lowercase hex. */
  sha1: string;
  certificate: Uint8Array;
}

export interface InstallRequest {
  /** A `compatible` PFX with the key, the leaf and its intermediates, and no root. */
  pfx: Uint8Array;
  /** Random ASCII, used this once. */
  password: string;
  /** The leaf's. */
  sha1: string;
  nonExportable: boolean;
}

/** The certificate store that this user's browsers, VPN and mail clients read. */
export interface SystemStore {
  /** For use inside a sentence: `the login keychain`. */
  name: string;
  /** Whether a key can be installed as non-exportable. */
  canProtectKey: boolean;
  list(): Promise<SystemIdentity[]>;
  install(request: InstallRequest): Promise<void>;
  remove(sha1: string, options: { keepKey: boolean }): Promise<void>;
}
