import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { openDialog } from '../dialogs/store';
import ReminderDialog from './ReminderDialog.vue';

export async function writeToClient(entry: EntryRow): Promise<void> {
  await openDialog(ReminderDialog, { entry, addressee: await call('reminder:addressee', { id: entry.id }) });
}
