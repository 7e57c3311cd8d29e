import { t, translated } from '../../common/language/translate';
import type { Failure, ImportItem, ImportReport, ImportState } from '../../preload/contract';
import { call } from '../bridge/call';
import { useLibrary } from '../library/store';
import type { ResultLine } from '../ui/ResultList.vue';
import type { Tone } from '../ui/tones';

export interface Attempt {
  remember: boolean;
  password?: string;
  tryRemembered?: boolean;
}

export function runImport(
  batchId: string,
  { remember, password, tryRemembered = false }: Attempt,
): Promise<ImportReport> {
  return call('import:run', { batchId, remember, password, tryRemembered, tags: [] });
}

/** In the order in which results are listed: what needs the user comes first. */
export const STATES: Record<ImportState, { tone: Tone; status: string }> = {
  'needs-password': { tone: 'warning', status: t('Needs a password') },
  failed: { tone: 'danger', status: t('Failed') },
  waiting: { tone: 'info', status: t('Not tried') },
  imported: { tone: 'good', status: t('Imported') },
  'already-here': { tone: 'info', status: t('Already here') },
};

export function ownPasswordNote(error: Failure | null): string | null {
  return error?.part
    ? t('Part of the file opened, but this has a password of its own: {part}.', {
        part: translated(error.part),
      })
    : null;
}

const LIST_RESULTS = {
  'wrong-password': t('The list’s password is wrong'),
  'not-listed': t('Not in the list'),
};

export function closedStatus(list: ImportItem['list']): string {
  return list ? LIST_RESULTS[list] : STATES['needs-password'].status;
}

/** Names the older entries from the list, which must be up to date. */
export function renewalNotes({ replaces, mayReplace }: ImportItem): string[] {
  const namesOf = (ids: string[]): string[] => ids.flatMap((id) => useLibrary().byId.get(id)?.name ?? []);
  return [
    ...new Set(namesOf(replaces).map((name) => t('It is the renewal of “{name}”.', { name }))),
    ...new Set(
      namesOf(mayReplace).map((name) =>
        t('It may be the renewal of “{name}”, which keeps warning until you say so.', { name }),
      ),
    ),
  ];
}

export function resultLine(item: ImportItem): ResultLine {
  const { name, state, error, list, warnings } = item;
  const reason = state === 'failed' ? error?.message : ownPasswordNote(error);
  const { tone, status } = STATES[state];
  return {
    name,
    tone,
    status: list ? closedStatus(list) : status,
    notes: [...(reason ? [reason] : []), ...renewalNotes(item), ...warnings],
  };
}
