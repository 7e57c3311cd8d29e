import { join } from 'node:path';
import { t } from '../../../../common/language/translate';
import type { ExportReply, ImportProgress } from '../../../../preload/contract';
import { exportAliases, exportOptions, exportWarnings } from '../../../actions/export/advice';
import type { ChooseDestination, Destination } from '../../../actions/export/delivery';
import { exportEntries } from '../../../actions/export/export-entries';
import type { ExportReport } from '../../../actions/export/run';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

function secretNames(isList: boolean): { title: string; fileName: string } {
  return isList
    ? { title: t('Export passwords', { context: 'those of the export' }), fileName: `${t('Passwords')}.csv` }
    : { title: t('Export password', { context: 'that of the export' }), fileName: `${t('Password')}.txt` };
}

export function exportHandlers(desktop: Desktop): Group<'export' | 'assembly'> {
  const { workspace, dialogs, window } = desktop;

  const askWhere: ChooseDestination = async (need) => {
    if (need.kind === 'file') {
      const file = await dialogs.saveFile(t('Export'), need.suggestedName);
      return file ? { file, overwrite: true } : null;
    }
    const folder = await dialogs.saveFolder(t('Export'));
    return folder ? { folder, overwrite: false } : null;
  };

  /** Puts tokens in the place of the generated password and of the path. */
  async function reply(
    run: (choose: ChooseDestination) => Promise<ExportReport | null>,
    ids: string[] = [],
  ): Promise<ExportReply | null> {
    // Taken first, so that a password is not kept across a lock that comes meanwhile.
    const { held } = desktop;
    let chosen = null as Destination | null;
    const report = await run(async (need) => (chosen = await askWhere(need)));
    if (!report || !chosen) return null;
    const { results, generatedSecret: value, hasPasswordForEach } = report;
    const failed = new Set(results.filter(({ error }) => error).map(({ entryId }) => entryId));
    const entryIds = ids.filter((id) => !failed.has(id));
    const generated =
      value === null ? null : held.addSecret({ ...secretNames(hasPasswordForEach), value, entryIds });
    const [first = ''] = results.flatMap(({ fileNames }) => fileNames);
    const place = desktop.savedPlaces.add('file' in chosen ? chosen.file : join(chosen.folder, first));
    return { results, generated, place };
  }

  const onProgress = (progress: ImportProgress): void => window.sendProgress('export-progress', progress);

  return {
    'export:options': exportOptions,
    'export:warnings': ({ ids, target, choices }) =>
      ids.length > 0
        ? exportWarnings(workspace, ids, target, choices)
        : desktop.held.assembly.warnings(target, choices),
    'export:aliases': ({ id, choices }) =>
      id === null ? desktop.held.assembly.aliases(choices) : exportAliases(workspace, id, choices),
    'export:show-saved': ({ place }) => desktop.savedPlaces.show(place),
    'export:run': (request) =>
      reply((choose) => exportEntries(workspace, { ...request, onProgress }, choose), request.ids),

    'assembly:pick': async () => {
      const paths = await dialogs.open(t('Add Files'), ['openFile', 'multiSelections']);
      return desktop.held.assembly.add(paths);
    },
    'assembly:add-password': ({ password }) => desktop.held.assembly.addPassword(password),
    'assembly:remove-file': ({ id }) => desktop.held.assembly.remove(id),
    'assembly:export': ({ choices, keepCopy }) =>
      reply((choose) => desktop.held.assembly.export(choices, keepCopy, choose)),
    'assembly:close': () => desktop.held.closeAssembly(),
  };
}
