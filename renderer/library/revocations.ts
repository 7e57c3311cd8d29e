import type { RevocationView } from '../../common/entry-row';
import { t } from '../../common/language/translate';
import type { Tone } from '../ui/tones';

/** A check says nothing of expiry or trust, so its best result is not called "good" here. */
export const REVOCATIONS: Record<RevocationView['status'], { label: string; tone: Tone }> = {
  revoked: { label: t('Revoked'), tone: 'danger' },
  'on-hold': { label: t('On hold'), tone: 'danger' },
  unknown: { label: t('Unknown'), tone: 'warning' },
  good: { label: t('Not revoked'), tone: 'good' },
};
