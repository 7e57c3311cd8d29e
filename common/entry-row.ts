/** `file` is a file with nothing but secret keys or CRLs in it; `request` awaits its certificate. */
export type EntryKind = 'identity' | 'certificate' | 'key' | 'request' | 'public-key' | 'file';

/** What the last check found, with the certificate's issuers counted in. */
export interface RevocationView {
  status: 'good' | 'revoked' | 'on-hold' | 'unknown';
  /** Whole sentences. Null if it is good. */
  reason: string | null;
  revokedAt: string | null;
  /** The address that answered, or the list's file name. */
  source: string | null;
  checkedAt: string;
}

/** A number by which the owner is known. */
export interface Identifier {
  /** As people say it: `CNPJ`. */
  scheme: string;
  /** Without punctuation or prefix. */
  value: string;
  /** As people write it. */
  written: string;
}

/** A user principal name is an account's. */
export function isTaxNumber({ scheme }: Identifier): boolean {
  return scheme !== 'UPN';
}

export function taxNumberOf({ identifiers }: EntryRow): Identifier | undefined {
  return identifiers.find(isTaxNumber);
}

/** One row of the list. The certificate's fields are null for an entry that has none. */
export interface EntryRow {
  id: string;
  kind: EntryKind;
  name: string;
  /** A second line: the holder, organisation, host or address, whichever the name does not already say. */
  subtitle: string;
  /** The company's first. Never a birth date or an ID card's number. */
  identifiers: Identifier[];
  /** Other numbers in the certificate, of any scheme, for search. */
  numbers: string[];
  /** The person who acts for the company. */
  responsible: string | null;
  /** What people call this kind of certificate: `e-CNPJ`. */
  profile: string | null;
  /** The holder's branch or department. */
  unit: string | null;
  /** What its certificate is for, in words. */
  uses: string[];
  /** The files that it was imported from. */
  fileNames: string[];
  subject: string | null;
  /** Where the subject has a birth date or an ID card's number, the rest of it. */
  discreetSubject?: string;
  issuer: string | null;
  /** The issuer's common name. */
  issuerName: string | null;
  serial: string | null;
  sha256: string | null;
  sha1: string | null;
  notBefore: string | null;
  notAfter: string | null;
  altNames: string[];
  /** What its files call its key and certificate: friendly names, or Java's aliases. */
  aliases: string[];
  /** The Windows cryptographic providers that its files name. */
  providers: string[];
  keyLabel: string | null;
  hasKey: boolean;
  /** Of the files that it came in: `remembered` if any one's password is. */
  passwordState: 'none' | 'remembered' | 'not-remembered';
  isAuthority: boolean;
  tags: string[];
  notes: string;
  /** The https address at which it is used. */
  address: string | null;
  /** Null if it was never checked. */
  revocation: RevocationView | null;
  /** The id of the entry that took this one's place. */
  replacedBy: string | null;
  /** The id of an entry that may have. This one keeps warning until the user answers. */
  mayBeReplacedBy: string | null;
  /** A sentence for each thing in which that entry differs. */
  differences: string[];
  /** The user said that this entry is not replaced, whatever newer ones there are. */
  keptCurrent: boolean;
  addedAt: string;
  trashedAt: string | null;
}

export interface EntryEdit {
  name?: string;
  notes?: string;
  /** Empty to clear it. */
  address?: string;
  addTags?: string[];
  removeTags?: string[];
  renameTag?: { from: string; to: string };
  keptCurrent?: boolean;
  trashed?: boolean;
}

/** The row as search and reports may see it. A self-signed certificate's issuer repeats its subject. */
export function discreet(row: EntryRow): EntryRow {
  const { discreetSubject: subject } = row;
  if (subject === undefined) return row;
  return { ...row, subject, issuer: row.issuer === row.subject ? subject : row.issuer };
}
