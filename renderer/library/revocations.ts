import type { RevocationView } from '../../common/entry-row';
import type { Tone } from '../ui/tones';

/** A check says nothing of expiry or trust, so its best result is not called "good" here. */
export const REVOCATIONS: Record<RevocationView['status'], { label: string; tone: Tone }> = {
  revoked: { label: 'Revoked', tone: 'danger' },
  'on-hold': { label: 'On hold', tone: 'danger' },
  unknown: { label: 'Unknown', tone: 'warning' },
  good: { label: 'Not revoked', tone: 'good' },
};
