import { distinguisher } from '../../../common/distinctions';
import { taxNumberOf } from '../../../common/entry-row';
import { expiresWithin, isInUse } from '../../../common/expiry';
import { isWithdrawn } from '../../../common/revocation';
import { search } from '../../../common/search';
import { renderInventory, saveInventory } from '../../actions/entries/inventory';
import { listEntries } from '../../actions/entries/rows';
import type { EntryRow } from '../../actions/views';
import { WaitingFiles } from '../../library/waiting';
import { JSON_OPTION, UNLOCK_OPTION, UsageError, atMostOne, defineCommand } from '../arguments';
import { SHORT_ID, counted, printLines, table, tell, warn, print } from '../output';
import { Session } from '../session';

function expiry(row: EntryRow, now: number): string {
  if (row.notAfter === null) return row.kind === 'request' ? 'awaiting certificate' : '-';
  const state = row.replacedBy ? ' replaced' : expiresWithin(row, 0, now) ? ' expired' : '';
  const withdrawal = isWithdrawn(row.revocation) ? ` ${row.revocation?.status}` : '';
  return row.notAfter.slice(0, 10) + withdrawal + state + (row.mayBeReplacedBy ? ' (renewed?)' : '');
}

function asTable(rows: EntryRow[], now: number): string[] {
  const distinctionOf = distinguisher(rows, (time) => time.slice(0, 10));
  const hasNumbers = rows.some(taxNumberOf);
  const lines = rows.map((row) => [
    row.id.slice(0, SHORT_ID),
    expiry(row, now),
    row.hasKey ? (row.keyLabel ?? '') : '-',
    [row.name, ...distinctionOf(row)].join(' · '),
    ...(hasNumbers ? [taxNumberOf(row)?.written ?? '-'] : []),
    row.issuerName ?? '-',
    row.tags.join(', '),
  ]);
  return table([
    ['ID', 'EXPIRES', 'KEY', 'NAME', ...(hasNumbers ? ['TAX NUMBER'] : []), 'ISSUER', 'TAGS'],
    ...lines,
  ]);
}

export const run = defineCommand(
  {
    usage: 'list [TEXT] [--json | --csv | --ics | --xlsx FILE] [--expires-within DAYS]',
    description:
      'Lists the entries, soonest expiry first. TEXT searches them, ignoring case and accents. Needs no unlocking.',
    operands: { min: 0, max: Infinity },
    options: {
      ...JSON_OPTION,
      csv: { help: 'Print CSV' },
      ics: { help: 'Print a calendar of expiries' },
      xlsx: { value: 'FILE', help: 'Save a report as an Excel workbook' },
      'expires-within': { value: 'DAYS', help: 'Only what has expired or will by then, and is not replaced' },
      trash: { help: 'List the trash instead' },
      ...UNLOCK_OPTION,
    },
  },
  async (values, words) => {
    atMostOne(values, 'json', 'csv', 'ics', 'xlsx');
    const days = values['expires-within'];
    if (days !== undefined && !/^\d+$/.test(days))
      throw new UsageError('--expires-within takes a whole number of days.');
    return Session.run(values.unlock, async ({ workspace }) => {
      const now = Date.now();
      const rows = search(listEntries(workspace), words.join(' ')).filter(
        (row) =>
          (row.trashedAt !== null) === Boolean(values.trash) &&
          (days === undefined || (isInUse(row) && expiresWithin(row, Number(days), now))),
      );
      const format = (['json', 'csv', 'ics'] as const).find((name) => values[name]);
      const ids = rows.map(({ id }) => id);
      if (values.xlsx !== undefined) await saveInventory(workspace, ids, 'xlsx', values.xlsx);
      else if (format) print(await renderInventory(workspace, rows, format));
      else if (rows.length > 0) printLines(asTable(rows, now));
      else if (process.stderr.isTTY) tell('No entries.');
      const unopened = days === undefined ? 0 : new WaitingFiles(workspace.library).ids().length;
      if (unopened > 0)
        warn(`The expiry of ${counted(unopened, 'file')} under “Needs a password” is unknown.`);
      const damaged = workspace.library.damagedFiles();
      for (const { fileName, message } of damaged) warn(`${fileName} is not listed. ${message}`);
      return damaged.length > 0 ? 1 : 0;
    });
  },
);
