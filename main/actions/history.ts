// Reading and writing what happened to the library's keys.

import { type Action, type Activity, type Particulars, detailOf } from '../../common/activity';
import { fold } from '../../common/search';
import { KeyfoldError } from '../engine/errors';
import { type History, fromLines, toLines } from '../library/activity-log';
import { type Entry, entryIdOf, nameOf } from '../library/catalog/entries';
import { hexPrefixIn } from './entries/find';
import type { Workspace } from './workspace';

/** Records one action for each of these entries. */
export function recordFor(
  workspace: Workspace,
  action: Action,
  entries: Entry[],
  more: Particulars = {},
): void {
  workspace.record(entries.map((entry) => ({ action, entry: entry.id, name: nameOf(entry), ...more })));
}

export function recordForLibrary(workspace: Workspace, action: Action, more: Particulars): void {
  workspace.record([{ action, entry: null, name: null, ...more }]);
}

/** For a password that protects these entries, or with none of them in the library, for the library. */
export function recordPassword(
  workspace: Workspace,
  action: Action & `${string}-password`,
  ids: string[],
  more: Particulars,
): void {
  const entries = ids.flatMap((id) => workspace.library.catalog.entry(id) ?? []);
  if (entries.length > 0) recordFor(workspace, action, entries, more);
  else recordForLibrary(workspace, action, more);
}

/** Of one entry, deleted or not, or with null of everything that ever had `text` in its name. Needs no unlocking. */
export function historyOf({ library, log }: Workspace, id: string | null, text = ''): History {
  const only = (history: History, ids: Set<string | null>): History => ({
    ...history,
    activities: history.activities.filter(({ entry }) => entry !== null && ids.has(entry)),
  });
  if (id !== null) {
    // A key or a request was an entry of its own until its certificate arrived.
    const ids = [id, ...(library.catalog.entry(id)?.absorbed ?? []).map(({ item }) => entryIdOf(item))];
    return only(log.read(ids), new Set(ids));
  }
  const [history, wanted] = [log.read(), fold(text.trim())];
  if (wanted === '') return history;
  const named = history.activities.filter(({ name }) => fold(name ?? '').includes(wanted));
  return only(history, new Set(named.map(({ entry }) => entry)));
}

/** The one entry in the history that an id, a fingerprint or a name that it once had means, if there is one. */
export function findInHistory({ log }: Workspace, text: string): string | undefined {
  const hex = hexPrefixIn(text);
  const tests: ((activity: Activity) => boolean)[] = [
    ({ name }) => name === text,
    ({ entry }) => !!entry && hex !== null && (entry.startsWith(hex) || hex.startsWith(entry)),
    ({ name }) => name !== null && fold(name) === fold(text),
  ];
  const { activities } = log.read();
  for (const test of tests) {
    const ids = [...new Set(activities.filter(test).flatMap(({ entry }) => entry ?? []))];
    if (ids.length === 1) return ids[0];
    if (ids.length === 0) continue;
    throw new KeyfoldError(
      'ambiguous',
      `“${text}” matches ${ids.length} entries in the history. Give an id instead: ${ids.join(', ')}`,
    );
  }
  return undefined;
}

const COLUMNS = ['at', 'action', 'entry', 'name', 'user', 'detail'] as const;

/** The JSON of `keyfold log`. Scripts depend on it: add fields, change none. */
export function logRecord(activity: Activity): Omit<Activity, 'id' | keyof Particulars> & { detail: string } {
  const { at, action, entry, name, user } = activity;
  return { at, action, entry, name, user, detail: detailOf(activity) };
}

export async function historyAsCsv(activities: Activity[]): Promise<string> {
  const rows = activities.map(logRecord).map((record) => COLUMNS.map((column) => record[column] ?? ''));
  return (await import('./csv')).toCsv([...COLUMNS], rows);
}

export function backUpHistory({ log }: Workspace): Record<string, Uint8Array> {
  const { activities } = log.read();
  return activities.length > 0 ? { 'log.jsonl': Buffer.from(toLines(activities)) } : {};
}

export async function restoreHistory({ log }: Workspace, files: Record<string, Uint8Array>): Promise<void> {
  log.merge(fromLines(Object.values(files)).activities);
}
