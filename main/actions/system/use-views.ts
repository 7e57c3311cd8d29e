export interface UseOrder {
  id: string;
  seconds: number;
  /** Leaves the identities that are in use already in the store. */
  keepOthers: boolean;
  /** For a file whose own password was not remembered. */
  sourcePasswords: string[];
}

/** An identity that is in the system store for a while. */
export interface UseView {
  sha1: string;
  id: string;
  name: string;
  until: string;
  /** Set if it should have left the store, and could not be removed. */
  failure: string | null;
  /** Whether this process began it. */
  isOwn: boolean;
}
