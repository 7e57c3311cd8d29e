import { basename } from 'node:path';
import { t } from '../../../../common/language/translate';
import { entryDetails } from '../../../actions/entries/details';
import { answerReplacements, editEntries, purgeEntries, purgeWarnings } from '../../../actions/entries/edit';
import { firstRows } from '../../../actions/entries/first-rows';
import { saveInventory, tableToCopy } from '../../../actions/entries/inventory';
import { saveEntryPassword } from '../../../actions/entries/remembered-passwords';
import { RowFeed } from '../../../actions/entries/row-feed';
import type { Desktop } from '../../desktop';
import { writeTable } from '../../runtime';
import type { Group } from './group';

export function entryHandlers({ workspace, dialogs, savedPlaces, preferences }: Desktop): Group<'entries'> {
  const feed = new RowFeed();
  return {
    'entries:list': ({ since }) => JSON.stringify(feed.update(workspace.library.catalog, since)),
    'entries:first': () => firstRows(workspace.library),
    'entries:details': ({ id }) => entryDetails(workspace, id),
    'entries:edit': ({ ids, edit }) => editEntries(workspace, ids, edit),
    'entries:answer': ({ answers }) => answerReplacements(workspace, answers),
    'entries:purge-warnings': ({ ids }) => purgeWarnings(workspace, ids),
    'entries:purge': ({ ids }) => purgeEntries(workspace, ids),
    'entries:save-password': ({ id, name }) => saveEntryPassword(workspace, id, name),
    'entries:copy-table': ({ ids }) =>
      writeTable(tableToCopy(workspace, ids, preferences.values.layout?.shown?.file ?? false)),
    'entries:save-inventory': async ({ ids, format }) => {
      const path = await dialogs.saveFile(t('Save Report'), `${t('Certificates')}.${format}`);
      if (!path) return null;
      await saveInventory(workspace, ids, format, path);
      return { fileName: basename(path), place: savedPlaces.add(path) };
    },
  };
}
