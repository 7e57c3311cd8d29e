export type CheckId = 'keychain' | 'library-key' | 'folder' | 'workers' | 'store' | 'store-change';

export interface Check {
  id: CheckId;
  title: string;
  state: 'passed' | 'failed' | 'skipped';
  detail: string;
}

/** Fit for a bug report: it holds no secret, no path and no name from the library or the store. */
export interface ComputerReport {
  versions: Record<string, string>;
  checks: Check[];
  /** All of it as plain text. */
  text: string;
}
