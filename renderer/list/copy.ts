import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { idsOf } from '../library/store';
import { entryCount } from '../text/words';
import { useToasts } from '../toasts/store';

export async function copyRows(entries: EntryRow[]): Promise<void> {
  await call('entries:copy-table', { ids: idsOf(entries) });
  useToasts().show(`Copied ${entryCount(entries.length)} as a table.`);
}
