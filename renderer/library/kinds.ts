import type { EntryKind } from '../../preload/contract';

/** `short` stands where an entry without a certificate has no expiry to show. */
export const KINDS: Record<EntryKind, { short: string; holds: string }> = {
  identity: { short: 'Identity', holds: 'private key present' },
  certificate: { short: 'Certificate', holds: 'no private key' },
  key: { short: 'Key only', holds: 'private key without a certificate' },
  request: { short: 'Awaiting certificate', holds: 'certificate request' },
  'public-key': { short: 'Public key', holds: 'public key only' },
  file: { short: 'File only', holds: 'no key pair or certificate' },
};
