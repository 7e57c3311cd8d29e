import { t } from '../../common/language/translate';
import type { EntryKind } from '../../preload/contract';

/** `short` stands where an entry without a certificate has no expiry to show. */
export const KINDS: Record<EntryKind, { short: string; holds: string }> = {
  identity: { short: t('Identity'), holds: t('private key present') },
  certificate: { short: t('Certificate'), holds: t('no private key') },
  key: { short: t('Key only'), holds: t('private key without a certificate') },
  request: { short: t('Awaiting certificate'), holds: t('certificate request') },
  'public-key': { short: t('Public key'), holds: t('public key only') },
  file: { short: t('File only'), holds: t('no key pair or certificate') },
};
