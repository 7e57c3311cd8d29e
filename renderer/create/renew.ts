import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { openDialog } from '../dialogs/store';
import CertificateDialog from './CertificateDialog.vue';

export async function renewEntry(entry: EntryRow): Promise<void> {
  const form = await call('create:renewal-form', { id: entry.id });
  await openDialog(CertificateDialog, { kind: 'request', renews: { entry, form } });
}
