import { findEntry } from '../../actions/entries/find';
import { findInHistory, historyAsCsv, historyOf, logRecord } from '../../actions/history';
import type { Workspace } from '../../actions/workspace';
import { hasCode } from '../../engine/errors';
import { JSON_OPTION, UNLOCK_OPTION, atMostOne, defineCommand } from '../arguments';
import { SHORT_ID, counted, print, printJson, printLines, table, tell, warn } from '../output';
import { Session } from '../session';

function findLiveOrDeleted(workspace: Workspace, text: string): string {
  try {
    return findEntry(workspace, text, 'anywhere');
  } catch (error) {
    const id = hasCode(error, 'not-found') ? findInHistory(workspace, text) : undefined;
    if (id === undefined) throw error;
    return id;
  }
}

export const run = defineCommand(
  {
    usage: 'log [ENTRY] [--json | --csv]',
    description:
      'Prints what was done with an entry, deleted or not, or with all of them, oldest first. Needs no unlocking.\nWhoever can write the library’s folder can edit this log.',
    operands: { min: 0, max: 1 },
    options: { ...JSON_OPTION, csv: { help: 'Print CSV' }, ...UNLOCK_OPTION },
  },
  async (values, [text]) => {
    atMostOne(values, 'json', 'csv');
    return Session.run(values.unlock, async ({ workspace }) => {
      const id = text === undefined ? null : findLiveOrDeleted(workspace, text);
      const { activities, unreadable } = historyOf(workspace, id);
      const records = activities.map(logRecord);
      if (values.json) {
        printJson(records);
      } else if (values.csv) {
        print(await historyAsCsv(activities));
      } else if (records.length > 0) {
        const rows = records.map(({ at, action, entry, name, user, detail }) => [
          `${at.slice(0, 19)}Z`,
          action,
          entry?.slice(0, SHORT_ID) ?? '-',
          name ?? '-',
          user,
          detail,
        ]);
        printLines(table([['TIME', 'ACTION', 'ID', 'NAME', 'USER', 'DETAIL'], ...rows]));
      } else if (process.stderr.isTTY) {
        tell('Nothing is recorded.');
      }
      if (unreadable > 0) warn(`${counted(unreadable, 'line')} of the log cannot be read.`);
      return 0;
    });
  },
);
