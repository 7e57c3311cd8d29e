import { basename } from 'node:path';
import { t } from '../../../../common/language/translate';
import { historyAsCsv, historyOf } from '../../../actions/history';
import { writeFileAtomically } from '../../../files/atomic-file';
import type { Desktop } from '../../desktop';
import type { Group } from './group';

/** The window shows the newest. A saved file has them all. */
const MOST_SHOWN = 500;

export function historyHandlers({ workspace, dialogs }: Desktop): Group<'history'> {
  return {
    'history:list': ({ id, text }) => {
      const { activities, unreadable } = historyOf(workspace, id, text);
      return { newest: activities.slice(-MOST_SHOWN).reverse(), total: activities.length, unreadable };
    },
    'history:save': async ({ id, text }) => {
      const path = await dialogs.saveFile(t('Save History'), `${t('History')}.csv`);
      if (!path) return null;
      // Excel needs the byte-order mark.
      const csv = `\ufeff${await historyAsCsv(historyOf(workspace, id, text).activities)}`;
      await writeFileAtomically(path, csv, { ownerOnly: false });
      return { fileName: basename(path) };
    },
  };
}
