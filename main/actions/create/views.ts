import type { RequestedExtension } from '../../engine/create-model';

/** An entry that can sign certificates now. */
export interface AuthorityView {
  id: string;
  name: string;
  /** Nothing that it signs lasts beyond this: its own end, or an earlier one of its issuers. */
  signsUntil: string;
}

/** What a request asks for, to be read before it is signed. */
export interface RequestReview {
  subject: string;
  keyLabel: string;
  asksToBeAuthority: boolean;
  extensions: RequestedExtension[];
}

/** How a certificate would be renewed with the library's own keys. */
export interface RenewalPlan {
  /** Null for a self-signed certificate. */
  authority: AuthorityView | null;
  /** As long as the old one lasted. */
  days: number;
  /** False for an authority, whose certificates need its key, and where the key is someone else's. */
  mayChangeKey: boolean;
  /** Why it cannot be done now. */
  problem: string | null;
}
