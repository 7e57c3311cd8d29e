// What actions tell the window and the command line. None of it holds a private key, a password or a path.

import type { EntryKind, EntryRow } from '../../common/entry-row';
import type { Failure } from '../engine/errors';
import type { DecodedExtension, ExportTarget, Refusal } from '../engine/export-model';
import type { AltName, FileFormat, NameAttribute, OtherItem, Protection } from '../engine/model';
import type { Owner } from '../engine/owner/model';
import type { OutputFormat } from './choices';

export type { EntryEdit, EntryKind, EntryRow } from '../../common/entry-row';

/** What turns an earlier list into the current one. */
export interface ListUpdate {
  version: number;
  /** Every entry, soonest expiry first, trash included. */
  ids: string[];
  /** The rows that the earlier list lacks or has otherwise. */
  changed: EntryRow[];
}

/** The user's word on whether one entry took another's place. */
export interface ReplacementAnswer {
  olderId: string;
  newerId: string;
  replaced: boolean;
}

export interface CertificateView {
  name: string;
  subject: string;
  owner: Omit<Owner, 'personalFields' | 'numbers'>;
  subjectAttributes: NameAttribute[];
  issuer: string;
  issuerName: string;
  serial: string;
  sha256: string;
  sha1: string;
  notBefore: string;
  notAfter: string;
  keyLabel: string;
  signatureAlgorithm: string;
  /** `no-issuer` if the certificate that signed it is not at hand. */
  signature: 'verified' | 'unchecked' | 'no-issuer';
  isAuthority: boolean;
  altNames: AltName[];
  /** In words: `Client authentication`. */
  purposes: string[];
  /** In words: `Digital signature`. */
  keyUsages: string[];
  extensions: DecodedExtension[];
}

export interface ChainView {
  /** The leaf first; empty for an entry without a certificate. */
  certificates: CertificateView[];
  missingIssuer: string | null;
  /** The SHA-256 of each issuer that had no right to issue what lies below it. */
  unfitIssuers: string[];
}

export interface FileView {
  fileName: string;
  format: FileFormat;
  size: number;
  protection: Protection[];
  counts: { keys: number; certificates: number; requests: number; publicKeys: number };
  others: OtherItem[];
  refusals: Refusal[];
  warnings: string[];
}

/** A file that an entry came from. */
export interface SourceView extends FileView {
  origin: 'imported' | 'generated';
  importedAt: string;
  password: 'none' | 'remembered' | 'not-remembered';
}

export interface EntryWarning {
  code:
    | 'weak-key'
    | 'weak-signature'
    | 'missing-issuer'
    | 'expired-issuer'
    | 'not-yet-valid'
    | 'unverified-pair'
    | 'nonconforming'
    | 'lost-client-authentication'
    | 'unfit-issuer';
  message: string;
}

export interface EntryDetails {
  row: EntryRow;
  chain: ChainView;
  /** The one that holds the key first. */
  sources: SourceView[];
  warnings: EntryWarning[];
  /** The id of a request in the library that renews this entry. */
  pendingRenewal: string | null;
}

export interface DamagedFile {
  fileName: string;
  message: string;
}

export interface LibraryStatus {
  /** Null until the first import creates the library. */
  protection: 'keychain' | 'password' | null;
  /** True only where a library password is set and has not been given. */
  locked: boolean;
  recoveryKeySaved: boolean;
  /** A password is set, but the keychain has not let go of the key yet. Each unlock tries again. */
  keychainItemLeft: boolean;
  lastBackupAt: string | null;
  /** Files added and entries edited. */
  changesSinceBackup: number;
  damaged: DamagedFile[];
  /** How many files are kept until their password is known. */
  waiting: number;
}

export interface Settings {
  warningDays: number;
  notifyOfExpiry: boolean;
  /** With a library password; 0 is never. */
  lockAfterMinutes: number;
  /** The user has been told whom a revocation check asks. */
  agreedToChecks: boolean;
  checkDaily: boolean;
  allowPrivateAddresses: boolean;
}

export type ImportState = 'waiting' | 'imported' | 'already-here' | 'needs-password' | 'failed';

export interface ImportItem {
  /** Its position in the batch. */
  index: number;
  /** The file's name, behind the folders or archive that it was found in. */
  name: string;
  state: ImportState;
  entryIds: string[];
  /** The ids of the entries that this file renews. */
  replaces: string[];
  /** The ids of those that it may renew. They keep warning until the user says so. */
  mayReplace: string[];
  warnings: string[];
  /** Why it needs a password (`password-required`, `wrong-password`, perhaps with `part`) or why it failed. */
  error: Failure | null;
  /** Set if it needs a password although a list was given. */
  list: 'wrong-password' | 'not-listed' | null;
}

export interface ImportReport {
  items: ImportItem[];
  /** Files in folders and archives that are no keystore. */
  unrelated: number;
  cancelled: boolean;
}

export interface ImportProgress {
  done: number;
  total: number;
}

/** A file that was opened to be looked at, and is not in the library. */
export interface FilePreview {
  name: string;
  error: Failure | null;
  file: FileView | null;
  entries: { name: string; kind: EntryKind; keyLabel: string | null; chain: ChainView; inLibrary: boolean }[];
}

/** The state of a PFX that is being put together from files. */
export interface AssemblyView {
  files: {
    id: number;
    name: string;
    /** `RSA 2048 key`, `2 certificates`. */ holds: string;
    error: Failure | null;
  }[];
  keyLabel: string | null;
  /** The chain of the certificate that matches the key, completed from the library. */
  chain: ChainView;
  /** What stands in the way of an export: no key, no certificate, or no match. */
  problem: string | null;
  warnings: string[];
}

export interface ExportOptions {
  targets: ExportTarget[];
  formats: { id: OutputFormat; label: string; holdsKey: boolean }[];
  pbes: string[];
  macs: string[];
}

export interface ExportResult {
  /** The entry's name. */
  name: string;
  entryId: string | null;
  fileNames: string[];
  warnings: string[];
  error: Failure | null;
}

export interface SystemRow {
  sha1: string;
  name: string;
  subject: string;
  issuerName: string;
  notBefore: string;
  notAfter: string;
  keyLabel: string;
}

export interface SystemView {
  kind: 'windows' | 'macos' | 'nss';
  /** `the login keychain`. */
  storeName: string;
  /** False if the user has named another store than the one that browsers read. */
  isDefault: boolean;
  canProtectKey: boolean;
  /** Whether Keyfold can ask the store for a key. */
  canReleaseKey: boolean;
  installedIds: string[];
  /** Identities in the system store that are not in the library. */
  foreign: SystemRow[];
  /** How many more it holds whose certificate does not parse. */
  unreadable: number;
  /** Installed entries whose renewal is in the library and not installed. */
  swaps: { oldId: string; newId: string }[];
}

/** The outcome for one of several entries. */
export interface EntryOutcome {
  id: string;
  name: string;
  error: Failure | null;
}

export interface VerifyReport {
  checked: number;
  damaged: DamagedFile[];
}

export interface BackupReport {
  bundles: number;
  /** Files that wait for a password. */
  waiting: number;
  /** Left out of the backup. */
  damaged: DamagedFile[];
}

export interface RestoreReport {
  added: number;
  updated: number;
  unchanged: number;
  /** Files that wait for a password, and were not here. */
  waiting: number;
  damaged: DamagedFile[];
}
