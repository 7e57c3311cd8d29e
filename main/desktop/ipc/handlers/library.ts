import { basename } from 'node:path';
import { t } from '../../../../common/language/translate';
import { createBackup, restoreBackup } from '../../../actions/backup/backup';
import { verifyLibrary } from '../../../actions/backup/verify';
import {
  confirmRecoveryKey,
  libraryStatus,
  setLibraryPassword,
  unlockLibrary,
} from '../../../actions/protection';
import { KeyfoldError } from '../../../engine/errors';
import { isRecoveryKey } from '../../../library/key/recovery-key';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

const BACKUPS = ['age'];

export function libraryHandlers(desktop: Desktop): Group<'library' | 'backup'> {
  const { workspace, dialogs } = desktop;
  return {
    'library:status': () => libraryStatus(workspace),
    'library:unlock': async ({ secret }) => {
      await unlockLibrary(workspace, secret);
      const hasPassword = libraryStatus(workspace).protection === 'password';
      return { passwordBypassed: hasPassword && isRecoveryKey(secret) };
    },
    'library:lock': () => desktop.lock(),
    'library:set-password': ({ password, current }) => setLibraryPassword(workspace, password, current),
    'library:confirm-recovery-key': () => confirmRecoveryKey(workspace),
    'library:verify': () => verifyLibrary(workspace),

    'backup:create': ({ passphrase }) => {
      const fileName = `${t('Keyfold backup {date}', { date: new Date().toISOString().slice(0, 10) })}.zip.age`;
      return createBackup(workspace, passphrase, () => dialogs.saveFile(t('Back Up'), fileName));
    },
    'backup:pick': async () => {
      const [path] = await dialogs.open(t('Restore'), ['openFile'], {
        name: t('Keyfold backups'),
        extensions: BACKUPS,
      });
      if (!path) return null;
      desktop.held.backupPath = path;
      return { fileName: basename(path) };
    },
    'backup:restore': ({ passphrase }) => {
      const path = desktop.held.backupPath;
      if (!path) throw new KeyfoldError('not-found', 'Choose the backup file again.');
      return restoreBackup(workspace, path, passphrase);
    },
  };
}
