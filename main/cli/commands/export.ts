import { findEntry, requireEntry } from '../../actions/entries/find';
import { originalHasClearKey } from '../../actions/entries/originals';
import { entryRow } from '../../actions/entries/rows';
import { exportEntries } from '../../actions/export/export-entries';
import { UNLOCK_OPTION, UsageError, defineCommand } from '../arguments';
import { EXPORT_OPTIONS, FILE_FORMATS, planExport, reportExport } from '../export-options';
import { printLines, warn } from '../output';
import { readSources, withPasswords } from '../password-prompts';
import { Session } from '../session';

const FORMATS = [...FILE_FORMATS, 'original' as const];
const NEED_A_FILE_EACH = ['original', 'server-files', 'pkcs8', 'pkcs8-der', 'key', 'cert-der', 'csr'];

export const run = defineCommand(
  {
    usage: 'export ENTRY... --format F --out FILE',
    description: `Writes entries to one file, or with --each to a file each. ENTRY is an id, a name or the start of a fingerprint.\nF is one of: ${FORMATS.join(', ')}.`,
    operands: { min: 1, max: Infinity },
    options: {
      ...EXPORT_OPTIONS,
      'keep-password': { help: 'Protect the output with the password that the entry came with' },
      each: { help: 'Write a file for each entry into the folder that --out names' },
      source: { value: 'N', help: 'For the original format: the entry’s Nth file, as show lists them' },
      ...UNLOCK_OPTION,
    },
  },
  async (values, entries) => {
    const plan = planExport(values, FORMATS, values.each);
    if (entries.length > 1 && values.name !== undefined)
      throw new UsageError('--name is for one entry only.');
    if (entries.length > 1 && !values.each && NEED_A_FILE_EACH.includes(values.format ?? ''))
      throw new UsageError(
        `The ${values.format} format holds one entry. Give --each, and a folder for --out.`,
      );
    if (values.source !== undefined && (values.format !== 'original' || entries.length > 1))
      throw new UsageError('--source is for the original file of one entry.');
    if (values.source !== undefined && !/^[1-9]\d{0,8}$/.test(values.source))
      throw new UsageError('--source takes the number of a file, counting from 1.');
    const source = values.source === undefined ? undefined : Number(values.source);
    return Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      const rows = entries.map((entry) => entryRow(workspace, findEntry(workspace, entry)));
      const ids = rows.map(({ id }) => id);
      if (
        values.format === 'original' &&
        !values.unencrypted &&
        ids.some((id) => originalHasClearKey(workspace, requireEntry(workspace.library.catalog, id), source))
      ) {
        throw new UsageError(
          'The original file holds its key in clear. Give --unencrypted, or choose another format.',
        );
      }
      if (values.format === 'original' && values.passout !== undefined)
        warn('The original file keeps its own password.');
      const given = await readSources(values.passin);
      const choices = { ...(await plan.choices(rows.some(({ hasKey }) => hasKey))), source };
      const request = { ids, choices, replaceKeychainItem: values.force };
      const report = await session.withKey(() =>
        withPasswords(rows.length === 1 ? `“${rows[0]?.name}”` : 'the library', given, (sourcePasswords) =>
          exportEntries(workspace, { ...request, sourcePasswords }, plan.choose),
        ),
      );
      for (const { fileNames } of values.each ? (report?.results ?? []) : []) printLines(fileNames);
      return reportExport(report);
    });
  },
);
