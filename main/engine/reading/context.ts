import type { Findings } from './findings';
import type { KeyCollector } from './key-collector';
import type { PasswordTrials } from './password-trials';

export interface OpenOptions {
  /** Each is tried on each protected part, and so is the empty password. */
  passwords: string[];
  /** Leave a PKCS#12 or JKS file's integrity check unverified, with a warning. */
  skipMac?: boolean;
  /** Leave private keys out, so that their passwords are not needed. */
  skipKeys?: boolean;
  /** Read only the PEM blocks or the binary file itself, as OpenSSL does, unless there is neither. */
  skipEmbedded?: boolean;
}

/** What the reader of each format works with. */
export interface Context {
  options: OpenOptions;
  findings: Findings;
  trials: PasswordTrials;
  keys: KeyCollector;
}
