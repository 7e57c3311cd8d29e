import { clipboard } from 'electron';
import { t } from '../../../../common/language/translate';
import type { Batch } from '../../../../preload/contract';
import { ImportBatch } from '../../../actions/import/batch';
import { listWaiting, removeWaiting, waitingAsText } from '../../../actions/import/waiting';
import { KeyfoldError } from '../../../engine/errors';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

const PASSWORD_LISTS = ['xlsx', 'xls', 'ods', 'csv', 'tsv', 'txt'];

export async function holdFiles(desktop: Desktop, paths: string[]): Promise<Batch> {
  const batch = await ImportBatch.fromPaths(desktop.workspace, paths);
  return desktop.held.addBatch(batch);
}

export function importHandlers(desktop: Desktop): Group<'import'> {
  const { workspace, dialogs, window } = desktop;
  return {
    // No filter: a format is known by its content, and keys come with any extension or none.
    'import:pick': async ({ folders }) => {
      const paths = await dialogs.open(t('Import'), [
        folders ? 'openDirectory' : 'openFile',
        'multiSelections',
      ]);
      return paths.length > 0 ? holdFiles(desktop, paths) : null;
    },
    'import:paste': async () => {
      const text = await clipboard.readText();
      if (!text.trim()) {
        throw new KeyfoldError('invalid', 'The clipboard holds no text. Copy a certificate or a key first.');
      }
      return desktop.held.addBatch(ImportBatch.fromBytes(workspace, 'Pasted text', Buffer.from(text)));
    },
    'import:run': ({ batchId, password, ...options }) =>
      desktop.held.batch(batchId).run({
        ...options,
        passwords: password === undefined ? [] : [password],
        onProgress: (progress) => window.sendProgress('import-progress', { ...progress, batchId }),
      }),
    'import:pick-passwords': async ({ batchId }) => {
      const [path] = await dialogs.open(t('Choose a Password List'), ['openFile'], {
        name: t('Password lists'),
        extensions: PASSWORD_LISTS,
      });
      return path ? desktop.held.batch(batchId).addPasswordList(path) : null;
    },
    'import:keep-waiting': async ({ batchId }) => void (await desktop.held.batch(batchId).keepWaiting()),
    'import:waiting': () => listWaiting(workspace),
    'import:open-waiting': async ({ ids }) => {
      const batch = await ImportBatch.fromWaiting(workspace, ids);
      return desktop.held.addBatch(batch);
    },
    'import:copy-waiting': async () => void (await clipboard.writeText(waitingAsText(workspace))),
    'import:remove-waiting': ({ ids }) => removeWaiting(workspace, ids),
    'import:preview': ({ batchId, password }) => desktop.held.batch(batchId).preview(password),
    'import:cancel': ({ batchId }) => desktop.held.cancelImport(batchId),
    'import:close': ({ batchId }) => desktop.held.closeBatch(batchId),
  };
}
