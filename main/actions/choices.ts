// What the window and the command line ask of an export.

import type { ExportFormat, PfxOptions, Profile } from '../engine/export-model';

/** `server-files` is a key, a certificate and a full chain as three files; `original` is the file as imported. */
export type OutputFormat = ExportFormat | 'server-files' | 'original';

export type PasswordChoice =
  | { kind: 'typed'; value: string }
  /** One for all files, or one for each entry. */
  | { kind: 'generated'; each: boolean }
  | { kind: 'none' };

export interface ExportChoices {
  format: OutputFormat;
  profile: Profile;
  includeChain: boolean;
  includeRoot: boolean;
  /** The entry's name if left out. */
  friendlyName?: string;
  password: PasswordChoice;
  macPassword?: string;
  /** Saves the password under this name in the OS keychain; with a password for each entry, as `NAME: FILE`. */
  keychainName?: string;
  pfx?: PfxOptions;
}

export type InventoryFormat = 'csv' | 'json' | 'ics';
