import type { RevocationView } from '../../../common/entry-row';

export interface CheckResult extends RevocationView {
  id: string;
  name: string;
}

export interface CheckReport {
  results: CheckResult[];
  /** The user stopped it. What was found until then is kept. */
  cancelled: boolean;
  /** How many issuers were fetched and kept. */
  issuersFetched: number;
  /** Some address was not asked because it is private. */
  skippedPrivate: boolean;
  warnings: string[];
}

/** The hosts that a check may ask, as far as the certificates at hand name them. */
export interface CheckPlan {
  /** These learn which certificate is meant. */
  responders: string[];
  /** These serve lists and issuers' certificates, and learn only that someone wants them. */
  downloads: string[];
}

export interface ProbeReport {
  url: string;
  asksForCertificate: boolean;
  /** RFC 4514. Empty if the server names none. */
  acceptableIssuers: string[];
  /** The ids of the identities that fit. */
  candidates: string[];
  entry: string | null;
  /** Null without an entry, and where what was seen settles nothing. */
  result: 'accepted' | 'refused' | 'not-asked' | null;
  reason: string;
  /** Whether the server's own certificate passed. */
  isServerVerified: boolean;
}
