import type { Failure } from '../../engine/errors';

/**
 * - `imported`, `already-here`: Keyfold has the certificate and its key.
 * - `certificate-only`: it has the certificate, and the key is in the store alone.
 * - `key-kept`: the store did not let the key out, and nothing was added.
 */
export type CopyState = 'imported' | 'already-here' | 'certificate-only' | 'key-kept' | 'failed';

/** What became of one identity of the store. */
export interface CopyOutcome {
  sha1: string;
  name: string;
  state: CopyState;
  /** Its entry in the library. */
  id: string | null;
  error: Failure | null;
}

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
