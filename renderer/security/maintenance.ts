import type { DamagedFile, RestoreReport } from '../../preload/contract';
import { call } from '../bridge/call';
import PasswordPrompt from '../dialogs/PasswordPrompt.vue';
import ReportDialog from '../dialogs/ReportDialog.vue';
import { openDialog } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { counted } from '../text/words';
import { useToasts } from '../toasts/store';
import BackupDialog from './BackupDialog.vue';

const REMEDY =
  'Damaged files are left in place. Restore a backup or import the originals to get their entries back.';

async function report(title: string, description: string, damaged: DamagedFile[]): Promise<void> {
  const lines = damaged.map(({ fileName, message }) => ({
    name: fileName,
    tone: 'danger' as const,
    status: 'Damaged',
    notes: [message],
  }));
  await openDialog(ReportDialog, { title, description, lines });
}

export function showDamagedFiles(damaged: DamagedFile[]): Promise<void> {
  return report('Damaged files', REMEDY, damaged);
}

export async function verify(): Promise<void> {
  const { checked, damaged } = await useToasts().during('Checking the library…', call('library:verify'));
  await useLibrary().refresh();
  const summary = `Checked ${counted(checked, 'file')}.`;
  if (damaged.length) await report('The library has damaged files', `${summary} ${REMEDY}`, damaged);
  else await report('The library is intact', `${summary} Nothing is damaged.`, []);
}

export async function backUp(): Promise<void> {
  const saved = await openDialog(BackupDialog, {});
  if (!saved) return;
  const summary = `Backed up ${counted(saved.bundles + saved.waiting, 'file')}.`;
  if (saved.damaged.length)
    await report('The backup is incomplete', `${summary} These were left out.`, saved.damaged);
  else useToasts().show(summary);
}

export async function restore(): Promise<void> {
  const picked = await call('backup:pick');
  if (!picked) return;
  let restored: RestoreReport | undefined;
  await openDialog(PasswordPrompt, {
    title: 'Restore a backup',
    description: `${picked.fileName} is merged into the library. Newer work is never overwritten.`,
    label: 'Passphrase',
    action: 'Restore',
    attempt: async (passphrase) => {
      restored = await call('backup:restore', { passphrase });
    },
  });
  if (!restored) return;
  await useLibrary().refresh();
  const { added, updated, unchanged, waiting, damaged } = restored;
  const summary = `${counted(added + waiting, 'file')} added, ${updated} updated, ${unchanged} already here.`;
  await report(damaged.length ? 'The backup is partly restored' : 'The backup is restored', summary, damaged);
}
