import type { Command } from '../../preload/contract';
import AssemblyDialog from '../create/AssemblyDialog.vue';
import CertificateDialog from '../create/CertificateDialog.vue';
import { newCertificate } from '../create/issuing';
import { openDialog } from '../dialogs/store';
import { runEntryAction } from '../entries/actions';
import InventoryDialog from '../export/InventoryDialog.vue';
import HelpDialog from '../help/HelpDialog.vue';
import HistoryDialog from '../history/HistoryDialog.vue';
import { importClipboard, importPicked } from '../import/start';
import { useList } from '../list/store';
import type { ViewId } from '../list/views';
import { checkEntries } from '../online/check';
import ProbeDialog from '../online/ProbeDialog.vue';
import { lockLibrary } from '../security/access-prompts';
import { backUp, restore, verify } from '../security/maintenance';
import RecoveryKeyDialog from '../security/RecoveryKeyDialog.vue';
import SettingsDialog from '../settings/SettingsDialog.vue';
import CheckComputerDialog from '../system/CheckComputerDialog.vue';

function showView(id: ViewId): void {
  useList().show(id);
  useList().clearFilters();
}

/** What the native menu's items do, and the buttons that stand for them. */
export const COMMANDS: Record<Exclude<Command, 'find'>, () => unknown> = {
  'import-files': () => importPicked({ folders: false }),
  'import-folder': () => importPicked({ folders: true }),
  'import-clipboard': importClipboard,
  'new-certificate': newCertificate,
  'new-request': () => openDialog(CertificateDialog, { kind: 'request' }),
  'new-pfx': () => openDialog(AssemblyDialog, {}),
  export: () => runEntryAction('export'),
  'export-inventory': () => openDialog(InventoryDialog, {}),
  'copy-password': () => runEntryAction('copy-password'),
  'show-password': () => runEntryAction('show-password'),
  rename: () => runEntryAction('rename'),
  tag: () => runEntryAction('tag'),
  renew: () => runEntryAction('renew'),
  compare: () => runEntryAction('compare'),
  install: () => runEntryAction('install'),
  use: () => runEntryAction('use'),
  'write-to-client': () => runEntryAction('write-to-client'),
  remove: () => runEntryAction('remove'),
  'show-expiring': () => showView('expiring'),
  'show-expired': () => showView('expired'),
  'show-revoked': () => showView('revoked'),
  check: () => runEntryAction('check'),
  'check-all': () => checkEntries(),
  'test-server': () => runEntryAction('test-server'),
  'ask-site': () => openDialog(ProbeDialog, {}),
  history: () => openDialog(HistoryDialog, {}),
  backup: backUp,
  restore,
  verify,
  'recovery-key': () => openDialog(RecoveryKeyDialog, {}),
  settings: () => openDialog(SettingsDialog, {}),
  guide: () => openDialog(HelpDialog, { topic: 'guide' }),
  shortcuts: () => openDialog(HelpDialog, { topic: 'shortcuts' }),
  'check-computer': () => openDialog(CheckComputerDialog, {}),
  lock: lockLibrary,
};
