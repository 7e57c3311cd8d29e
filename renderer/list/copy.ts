import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { idsOf } from '../library/store';
import { useToasts } from '../toasts/store';

export async function copyRows(entries: EntryRow[]): Promise<void> {
  await call('entries:copy-table', { ids: idsOf(entries) });
  useToasts().show(
    t('{count, plural, one {Copied # entry as a table.} other {Copied # entries as a table.}}', {
      count: entries.length,
    }),
  );
}
