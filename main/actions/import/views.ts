/** Why a password list did not open a file: its row's password is wrong, or it has no row for the file. */
export type ListResult = 'wrong-password' | 'not-listed';

export interface ListSummary {
  rows: number;
  /** How many of the files have a row. */
  matched: number;
}

/** A file that the library keeps until its password is known. */
export interface WaitingFile {
  id: string;
  /** With the folders or the ZIP that it was found in. */
  name: string;
  /** ISO 8601. */
  addedAt: string;
  list: ListResult | null;
}
