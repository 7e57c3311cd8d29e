// Importing a file that is meant for one entry, and saying so when it is not.

import { t, translated } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import ReportDialog from '../dialogs/ReportDialog.vue';
import { openDialog } from '../dialogs/store';
import { importPicked } from '../import/start';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { useSelection } from '../list/selection';

/** The entries in the files that the user picks. None if they cancel or no file opens. */
async function importEntries(): Promise<EntryRow[]> {
  const ids = await importPicked({ folders: false });
  await useLibrary().refresh();
  return ids.flatMap((id) => useLibrary().byId.get(id) ?? []);
}

export async function importReply(request: EntryRow): Promise<void> {
  const [other] = await importEntries();
  if (!other || useLibrary().byId.get(request.id)?.kind !== 'request') return;
  await useSelection().reveal([request.id]);
  await openDialog(ReportDialog, {
    title: t('That file is not the reply'),
    description:
      other.id === request.id
        ? t(
            'It is the request itself. The reply is a certificate, which the issuer sends back after you have sent it the request.',
          )
        : t(
            'It holds no certificate for this request’s key, so the request is still waiting. What it does hold is in the library as “{name}”.',
            { name: other.name },
          ),
  });
}

export async function importRenewal({ id }: EntryRow): Promise<void> {
  const imported = await importEntries();
  const old = useLibrary().byId.get(id);
  if (!old || old.replacedBy || imported.length === 0) return;
  const later = imported.filter((row) => !row.trashedAt && (row.notAfter ?? '') > (old.notAfter ?? ''));
  const newer =
    later.find((row) => row.id === old.mayBeReplacedBy) ??
    later.find(({ hasKey }) => hasKey) ??
    later.find(({ isAuthority }) => isAuthority === old.isAuthority);
  if (!newer) {
    return openDialog(ReportDialog, {
      title: t('That file is not a renewal'),
      description: t('It holds no certificate that lasts longer than “{name}”, which keeps its warnings.', {
        name: old.name,
      }),
    });
  }
  const date = useSettings().formats.longDate(newer.notAfter ?? '');
  const doubts =
    newer.id === old.mayBeReplacedBy
      ? old.differences.map(translated)
      : [t('Keyfold cannot tell that the two have the same holder.')];
  const description = [
    t('The file holds “{name}”, valid until {date}.', { name: newer.name, date }),
    ...doubts,
    ...(newer.hasKey ? [] : [t('It came without a private key, so it cannot sign or log in.')]),
    t('If it is the renewal, the old certificate stops warning.'),
  ].join(' ');
  if (
    !(await openDialog(ConfirmDialog, {
      title: t('Does it replace “{name}”?', { name: old.name }),
      description,
      action: t('Replace'),
    }))
  )
    return;
  await call('entries:answer', { answers: [{ olderId: id, newerId: newer.id, replaced: true }] });
  await useLibrary().refresh();
}
