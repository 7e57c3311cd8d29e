import { findEntry } from '../../actions/entries/find';
import { entryRow } from '../../actions/entries/rows';
import { originalHasClearKey } from '../../actions/export/advice';
import { exportEntries } from '../../actions/export/export-entries';
import { UNLOCK_OPTION, UsageError, defineCommand } from '../arguments';
import { EXPORT_OPTIONS, FILE_FORMATS, planExport, reportExport } from '../export-options';
import { warn } from '../output';
import { readSources, withPasswords } from '../password-prompts';
import { Session } from '../session';

const FORMATS = [...FILE_FORMATS, 'original' as const];

export const run = defineCommand(
  {
    usage: 'export ENTRY --format F --out FILE',
    description: `Writes an entry to a file. ENTRY is an id, a name or the start of a fingerprint.\nF is one of: ${FORMATS.join(', ')}.`,
    operands: { min: 1, max: 1 },
    options: { ...EXPORT_OPTIONS, ...UNLOCK_OPTION },
  },
  async (values, [entry = '']) => {
    const plan = planExport(values, FORMATS);
    return Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      const { id, name, hasKey } = entryRow(workspace, findEntry(workspace, entry));
      if (values.format === 'original' && !values.unencrypted && originalHasClearKey(workspace, id)) {
        throw new UsageError(
          'The original file holds its key in clear. Give --unencrypted, or choose another format.',
        );
      }
      if (values.format === 'original' && values.passout !== undefined)
        warn('The original file keeps its own password.');
      const given = await readSources(values.passin);
      const request = { ids: [id], choices: await plan.choices(hasKey), replaceKeychainItem: values.force };
      const report = await session.withKey(() =>
        withPasswords(`“${name}”`, given, (sourcePasswords) =>
          exportEntries(workspace, { ...request, sourcePasswords }, plan.choose),
        ),
      );
      return reportExport(report);
    });
  },
);
