import { editEntries, purgeEntries } from '../../actions/entries/edit';
import { findEntry } from '../../actions/entries/find';
import { entryRow } from '../../actions/entries/rows';
import { UNLOCK_OPTION, defineCommand } from '../arguments';
import { printLines, warn } from '../output';
import { Session } from '../session';

export const run = defineCommand(
  {
    usage: 'remove ENTRY... [--permanent]',
    description: 'Moves entries to the trash. "keyfold edit ENTRY --restore" brings one back.',
    operands: { min: 1, max: Infinity },
    options: {
      permanent: { help: 'Delete them for good, from the list or from the trash' },
      ...UNLOCK_OPTION,
    },
  },
  (values, entries) =>
    Session.run(values.unlock, async ({ workspace }) => {
      const ids = entries.map((entry) =>
        findEntry(workspace, entry, values.permanent ? 'anywhere' : 'current'),
      );
      const names = ids.map((id) => entryRow(workspace, id).name);
      if (values.permanent)
        (await purgeEntries(workspace, ids, { skipTrash: true })).forEach((text) => warn(text));
      else await editEntries(workspace, ids, { trashed: true });
      printLines(
        names.map((name) => (values.permanent ? `Deleted “${name}”.` : `Moved “${name}” to the trash.`)),
      );
      return 0;
    }),
);
