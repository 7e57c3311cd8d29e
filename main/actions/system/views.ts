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
