import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { openDialog } from '../dialogs/store';
import { useToasts } from '../toasts/store';
import { importRenewal } from './awaited-file';
import CertificateDialog from './CertificateDialog.vue';
import ReissueDialog from './ReissueDialog.vue';
import RenewDialog from './RenewDialog.vue';

export async function renewEntry(entry: EntryRow): Promise<void> {
  const plan = await call('create:renewal-plan', { id: entry.id });
  if (plan && (await openDialog(ReissueDialog, { entry, plan })) !== 'request') return;
  if (!entry.hasKey)
    return void useToasts().show(t('None of the library’s authorities signed this certificate.'), {
      tone: 'info',
    });
  const way = plan ? 'request' : await openDialog(RenewDialog, { name: entry.name });
  if (way === 'import') return importRenewal(entry);
  if (way !== 'request') return;
  const form = await call('create:renewal-form', { id: entry.id });
  await openDialog(CertificateDialog, { kind: 'request', renews: { entry, form } });
}
