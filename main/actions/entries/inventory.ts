import { discreet } from '../../../common/entry-row';
import { isInUse } from '../../../common/expiry';
import { writeFileAtomically } from '../../files/atomic-file';
import { readSettings } from '../../library/settings';
import { provideWebCrypto } from '../../library/web-crypto';
import type { InventoryFormat } from '../choices';
import { inert, jsonLine } from '../inert-text';
import type { EntryRow } from '../views';
import type { Workspace } from '../workspace';
import { asClipboardTable, asWorkbook, reportOf } from './report';
import { listEntries } from './rows';

const CSV_COLUMNS = [
  ...['id', 'name', 'subject', 'issuer', 'notAfter', 'sha256', 'hasKey', 'tags'],
  ...['kind', 'notBefore', 'serial', 'sha1', 'keyLabel', 'altNames', 'replacedBy', 'notes'],
] as (keyof EntryRow)[];

/** The JSON of `keyfold list`. Scripts depend on it: add fields, change none. */
export function listRecord(row: EntryRow): object {
  const identifiers = row.identifiers.map(({ scheme, value }) => ({ scheme, value }));
  const { id, name, subject, issuer, notAfter, sha256, hasKey, tags } = row;
  const { kind, notBefore, serial, sha1, keyLabel, altNames, notes, replacedBy, addedAt, trashedAt } = row;
  const { mayBeReplacedBy, aliases, providers } = row;
  return {
    ...{ id, name, subject, issuer, notAfter, sha256, hasKey, tags },
    ...{ kind, notBefore, serial, sha1, keyLabel, altNames, notes, replacedBy, addedAt, trashedAt },
    ...{ mayBeReplacedBy, aliases, providers, identifiers },
    address: row.address,
    revocation: row.revocation?.status ?? null,
    revocationReason: row.revocation?.reason ?? null,
    revokedAt: row.revocation?.revokedAt ?? null,
    checkedAt: row.revocation?.checkedAt ?? null,
  };
}

async function asCsv(rows: EntryRow[]): Promise<string> {
  const { toCsv } = await import('../csv');
  const cell = (value: EntryRow[keyof EntryRow]): string =>
    Array.isArray(value) ? value.join(', ') : String(value ?? '');
  return toCsv(
    CSV_COLUMNS,
    rows.map((row) => CSV_COLUMNS.map((column) => cell(row[column]))),
  );
}

async function asCalendar(rows: EntryRow[], warningDays: number): Promise<string> {
  provideWebCrypto();
  const { ICalAlarmType, ICalCalendar } = await import('ical-generator');
  const { t } = await import('../../../common/language/translate');
  const calendar = new ICalCalendar({ name: t('Certificate expiries'), prodId: '//Keyfold//Keyfold//EN' });
  for (const row of rows) {
    if (row.notAfter === null || !isInUse(row)) continue;
    const lines = [
      t('Subject: {subject}', { subject: row.subject ?? '' }),
      t('Issuer: {issuer}', { issuer: row.issuer ?? '' }),
      t('Expires: {time}', { time: row.notAfter }),
      `SHA-256: ${row.sha256}`,
    ];
    calendar.createEvent({
      // The same id each time, so that importing the file again updates its events.
      id: `${row.sha256}@keyfold`,
      start: new Date(row.notAfter),
      allDay: true,
      summary: t('{name} expires', { name: inert(row.name) }),
      description: lines.map((line) => inert(line)).join('\n'),
      alarms: [{ type: ICalAlarmType.display, triggerBefore: warningDays * 86_400 }],
    });
  }
  return `${calendar.toString()}\r\n`;
}

export async function renderInventory(
  { library }: Workspace,
  rows: EntryRow[],
  format: Exclude<InventoryFormat, 'xlsx'>,
): Promise<string> {
  if (format === 'csv') return asCsv(rows.map(discreet));
  if (format === 'ics') return asCalendar(rows.map(discreet), readSettings(library).warningDays);
  return rows.map((row) => jsonLine(listRecord(row))).join('');
}

function rowsOf(workspace: Workspace, ids: string[]): EntryRow[] {
  const byId = new Map(listEntries(workspace).map((row) => [row.id, row]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

/** Clients write passwords into file names, so those go along only if the user can see them in the list. */
export function tableToCopy(
  workspace: Workspace,
  ids: string[],
  withFileNames = true,
): { text: string; html: string } {
  const rows = rowsOf(workspace, ids).map((row) => (withFileNames ? row : { ...row, fileNames: [] }));
  return asClipboardTable(reportOf(rows, readSettings(workspace.library).warningDays));
}

/** A file differs from standard output: Excel needs a byte-order mark, and a .json file is one array. */
export async function saveInventory(
  workspace: Workspace,
  ids: string[],
  format: InventoryFormat,
  path: string,
): Promise<void> {
  const rows = rowsOf(workspace, ids);
  if (format === 'xlsx') {
    const report = reportOf(rows, readSettings(workspace.library).warningDays);
    return writeFileAtomically(path, await asWorkbook(report), { ownerOnly: false });
  }
  const text =
    format === 'json'
      ? `${JSON.stringify(rows.map(listRecord), null, 2)}\n`
      : await renderInventory(workspace, rows, format);
  await writeFileAtomically(path, format === 'csv' ? `\ufeff${text}` : text, { ownerOnly: false });
}
