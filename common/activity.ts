import { translated } from './language/sentences';

/** Scripts depend on these: add actions, never rename one. */
export type Action =
  | 'import'
  | 'create'
  | 'sign'
  | 'export'
  | 'install'
  | 'use'
  | 'uninstall'
  | 'copy-password'
  | 'show-password'
  | 'save-password'
  | 'trash'
  | 'untrash'
  | 'delete'
  | 'backup'
  | 'restore';

/** Why an identity that was in use for a while left the system store. */
export type Ending = 'time-up' | 'stopped' | 'switched' | 'locked' | 'quit' | 'abandoned' | 'installed';

/** Facts and not sentences, so that a record can be shown in any language. Never a secret. */
export interface Particulars {
  format?: string;
  /** A name without its folder. */
  file?: string;
  /** When a use is to end. */
  until?: string;
  /** The server that the identity was shown to. */
  host?: string;
  ending?: Ending;
  /** If not the password of the entry's own file. */
  secret?: 'export-password' | 'recovery-key';
  /** The name under which a password went into the keychain. */
  keychainName?: string;
  /** The subject of the certificate that an authority signed. */
  subject?: string;
}

/** One line of the library's history. */
export interface Activity extends Particulars {
  /** Random. A record that comes back in a backup is known by it. */
  id: string;
  at: string;
  /** An `Action`, unless a later Keyfold wrote it. */
  action: string;
  /** Null, as is the name, for what concerns the whole library. */
  entry: string | null;
  /** The entry's name at that time. */
  name: string | null;
  user: string;
}

/** @shown */
const ENDINGS: Record<Ending, string> = {
  'time-up': 'the time was up',
  stopped: /** @shown */ 'stopped',
  switched: 'another client was used',
  locked: 'on locking',
  quit: 'Keyfold quit',
  abandoned: 'left behind by a crash',
  installed: 'to be installed for good',
};

/** @shown */
const SECRETS = { 'export-password': 'the password of an export', 'recovery-key': 'the recovery key' };

/** The particulars as a list: `pfx, Payroll.pfx`. */
export function detailOf(activity: Particulars, showTime = (time: string): string => time): string {
  const { format, file, until, host, ending, secret, keychainName, subject } = activity;
  return [
    secret && translated(SECRETS[secret]),
    subject,
    format,
    file,
    keychainName && translated(`in the keychain as “${keychainName}”`),
    until && translated(`until ${showTime(until)}`),
    host && translated(`test with ${host}`),
    ending && translated(ENDINGS[ending]),
  ]
    .filter(Boolean)
    .join(', ');
}
