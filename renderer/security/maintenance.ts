import { t } from '../../common/language/translate';
import type { DamagedFile, RestoreReport } from '../../preload/contract';
import { call } from '../bridge/call';
import PasswordPrompt from '../dialogs/PasswordPrompt.vue';
import ReportDialog from '../dialogs/ReportDialog.vue';
import { openDialog } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { useToasts } from '../toasts/store';
import BackupDialog from './BackupDialog.vue';

const REMEDY = t(
  'Damaged files are left in place. Restore a backup or import the originals to get their entries back.',
);

async function report(title: string, description: string, damaged: DamagedFile[]): Promise<void> {
  const lines = damaged.map(({ fileName, message }) => ({
    name: fileName,
    tone: 'danger' as const,
    status: t('Damaged'),
    notes: [message],
  }));
  await openDialog(ReportDialog, { title, description, lines });
}

export function showDamagedFiles(damaged: DamagedFile[]): Promise<void> {
  return report(t('Damaged files'), REMEDY, damaged);
}

export async function verify(): Promise<void> {
  const { checked, damaged } = await useToasts().during(t('Checking the library…'), call('library:verify'));
  await useLibrary().refresh();
  const summary = t('Checked {checked, plural, one {# file} other {# files}}.', { checked });
  if (damaged.length) await report(t('The library has damaged files'), `${summary} ${REMEDY}`, damaged);
  else await report(t('The library is intact'), `${summary} ${t('Nothing is damaged.')}`, []);
}

export async function backUp(): Promise<void> {
  const saved = await openDialog(BackupDialog, {});
  if (!saved) return;
  const summary = t('Backed up {count, plural, one {# file} other {# files}}.', {
    count: saved.bundles + saved.waiting,
  });
  if (saved.damaged.length)
    await report(t('The backup is incomplete'), `${summary} ${t('These were left out.')}`, saved.damaged);
  else useToasts().show(summary);
}

export async function restore(): Promise<void> {
  const picked = await call('backup:pick');
  if (!picked) return;
  let restored: RestoreReport | undefined;
  await openDialog(PasswordPrompt, {
    title: t('Restore a backup'),
    description: t('{fileName} is merged into the library. Newer work is never overwritten.', {
      fileName: picked.fileName,
    }),
    label: t('Passphrase'),
    action: t('Restore'),
    attempt: async (passphrase) => {
      restored = await call('backup:restore', { passphrase });
    },
  });
  if (!restored) return;
  await useLibrary().refresh();
  const { added, updated, unchanged, waiting, damaged } = restored;
  const summary = t(
    '{added, plural, one {# file} other {# files}} added, {updated, number} updated, {unchanged, number} already here.',
    { added: added + waiting, updated, unchanged },
  );
  await report(
    damaged.length ? t('The backup is partly restored') : t('The backup is restored'),
    summary,
    damaged,
  );
}
