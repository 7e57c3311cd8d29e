import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { openDialog } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { useToasts } from '../toasts/store';
import CertificateDialog from './CertificateDialog.vue';
import SignDialog from './SignDialog.vue';

const isOwnAuthority = ({ kind, isAuthority, trashedAt }: EntryRow): boolean =>
  kind === 'identity' && isAuthority && !trashedAt;

/** These two decide only what is offered. The main process checks key usages, dates and signatures. */
export function hasOwnAuthority(): boolean {
  return useLibrary().rows.some(isOwnAuthority);
}

export function isIssuedHere({ issuer }: EntryRow): boolean {
  return issuer !== null && useLibrary().rows.some((row) => isOwnAuthority(row) && row.subject === issuer);
}

export async function newCertificate(): Promise<void> {
  await openDialog(CertificateDialog, { kind: 'certificate', authorities: await call('create:authorities') });
}

export async function signRequest(entry: EntryRow): Promise<void> {
  const [first, ...others] = await call('create:authorities');
  if (!first) {
    const advice = t(
      'The library has no authority that is in date. To make one, choose New ▸ Certificate and the purpose “Authority”.',
    );
    return void useToasts().show(advice, { tone: 'info' });
  }
  const review = await call('create:review-request', { id: entry.id });
  await openDialog(SignDialog, { entry, review, authorities: [first, ...others] });
}
