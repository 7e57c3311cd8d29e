import type { Failure, ImportItem, ImportReport, ImportState } from '../../preload/contract';
import { call } from '../bridge/call';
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
  'needs-password': { tone: 'warning', status: 'Needs a password' },
  failed: { tone: 'danger', status: 'Failed' },
  waiting: { tone: 'info', status: 'Not tried' },
  imported: { tone: 'good', status: 'Imported' },
  'already-here': { tone: 'info', status: 'Already here' },
};

export function ownPasswordNote(error: Failure | null): string | null {
  return error?.part ? `Part of the file opened, but ${error.part} has a password of its own.` : null;
}

export function resultLine({ name, state, error, warnings }: ImportItem): ResultLine {
  const reason = state === 'failed' ? error?.message : ownPasswordNote(error);
  return { name, ...STATES[state], notes: reason ? [reason, ...warnings] : warnings };
}
