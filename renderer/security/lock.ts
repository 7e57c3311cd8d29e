import { invoke } from '../bridge/invoke';
import { openDialog, useDialogs } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { useToasts } from '../toasts/store';
import LibraryPasswordDialog from './LibraryPasswordDialog.vue';

/** Only a library with a password can be locked, so one without is offered a password first. */
export async function lockLibrary(): Promise<void> {
  const library = useLibrary();
  if (library.status?.protection !== 'password') {
    if (useDialogs().stack.length || !(await openDialog(LibraryPasswordDialog, { purpose: 'set' }))) return;
  }
  await invoke('library:lock');
  await library.refresh();
  useToasts().show('The library is locked. Using a key needs the password again.');
}
