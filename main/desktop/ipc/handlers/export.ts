import type { ExportChoices, ExportReply, ImportProgress } from '../../../../preload/contract';
import { exportOptions, exportWarnings } from '../../../actions/export/advice';
import type { ChooseDestination, ExportReport } from '../../../actions/export/delivery';
import { exportEntries } from '../../../actions/export/export-entries';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

const ONE_PASSWORD = { title: 'Export password', fileName: 'Password.txt' };
const PASSWORD_LIST = { title: 'Export passwords', fileName: 'Passwords.csv' };

export function exportHandlers(desktop: Desktop): Group<'export' | 'assembly'> {
  const { workspace, dialogs, window } = desktop;

  const choose: ChooseDestination = async (need) => {
    if (need.kind === 'file') {
      const file = await dialogs.saveFile('Export', need.suggestedName);
      return file ? { file, overwrite: true } : null;
    }
    const folder = await dialogs.saveFolder('Export');
    return folder ? { folder, overwrite: false } : null;
  };

  /** Puts a token in the place of the generated password. */
  async function reply(
    running: Promise<ExportReport | null>,
    { password }: ExportChoices,
  ): Promise<ExportReply | null> {
    // Taken first, so that a password is not kept across a lock that comes meanwhile.
    const { held } = desktop;
    const report = await running;
    if (!report) return null;
    const { results, generatedSecret: value } = report;
    const isList = results.length > 1 && password.kind === 'generated' && password.each;
    const generated =
      value === null ? null : held.addSecret({ ...(isList ? PASSWORD_LIST : ONE_PASSWORD), value });
    return { results, generated };
  }

  const onProgress = (progress: ImportProgress): void => window.sendProgress('export-progress', progress);

  return {
    'export:options': exportOptions,
    'export:warnings': ({ ids, target, choices }) =>
      ids.length > 0
        ? exportWarnings(workspace, ids, target, choices)
        : desktop.held.assembly.warnings(target, choices),
    'export:run': (request) =>
      reply(exportEntries(workspace, { ...request, onProgress }, choose), request.choices),

    'assembly:pick': async () => {
      const paths = await dialogs.open('Add Files', ['openFile', 'multiSelections']);
      return desktop.held.assembly.add(paths);
    },
    'assembly:add-password': ({ password }) => desktop.held.assembly.addPassword(password),
    'assembly:remove-file': ({ id }) => desktop.held.assembly.remove(id),
    'assembly:export': ({ choices, keepCopy }) =>
      reply(desktop.held.assembly.export(choices, keepCopy, choose), choices),
    'assembly:close': () => desktop.held.closeAssembly(),
  };
}
