// What the window and the command line ask of an export.

import type { ExportFormat, PfxOptions, Profile } from '../engine/export-model';

/** `server-files` is a key, a certificate and a full chain as three files; `original` is the file as imported. */
export type OutputFormat = ExportFormat | 'server-files' | 'original';

export type PasswordChoice =
  | { kind: 'typed'; value: string }
  /** One for all files, or one for each entry. */
  | { kind: 'generated'; each: boolean }
  /** The password that the entry's own file has. */
  | { kind: 'kept' }
  | { kind: 'none' };

export interface ExportChoices {
  format: OutputFormat;
  profile: Profile;
  includeChain: boolean;
  includeRoot: boolean;
  /** The alias of the first entry. Left out, it is the name that the user gave the entry, or else its own alias. */
  friendlyName?: string;
  /** Unless this is set, several entries get a file each in a folder, and one entry gets a file. */
  grouping?: 'one-file' | 'file-each';
  /** For `original`: which of the entry's files, counting from 1. */
  source?: number;
  password: PasswordChoice;
  macPassword?: string;
  /** Saves the password under this name in the OS keychain; with a password for each entry, as `NAME: FILE`. */
  keychainName?: string;
  pfx?: PfxOptions;
}

export type InventoryFormat = 'xlsx' | 'csv' | 'json' | 'ics';
