/** `file` is a file with nothing but secret keys or CRLs in it; `request` awaits its certificate. */
export type EntryKind = 'identity' | 'certificate' | 'key' | 'request' | 'public-key' | 'file';

/** One row of the list. The certificate's fields are null for an entry that has none. */
export interface EntryRow {
  id: string;
  kind: EntryKind;
  name: string;
  /** A second line: the holder, organisation, host or address, whichever the name does not already say. */
  subtitle: string;
  subject: string | null;
  issuer: string | null;
  /** The issuer's common name. */
  issuerName: string | null;
  serial: string | null;
  sha256: string | null;
  sha1: string | null;
  notBefore: string | null;
  notAfter: string | null;
  altNames: string[];
  keyLabel: string | null;
  hasKey: boolean;
  isAuthority: boolean;
  tags: string[];
  notes: string;
  /** The id of the entry that took this one's place. */
  replacedBy: string | null;
  /** The user said that this entry is not replaced, whatever newer ones there are. */
  keptCurrent: boolean;
  addedAt: string;
  trashedAt: string | null;
}
