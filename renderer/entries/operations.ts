import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { openDialog } from '../dialogs/store';
import TextPrompt from '../dialogs/TextPrompt.vue';
import { useLibrary } from '../library/store';
import { useToasts } from '../toasts/store';

/** `sha256` picks another certificate of the entry's chain. */
export async function copyPem(
  id: string,
  what: 'certificate' | 'chain' | 'request',
  sha256?: string,
): Promise<void> {
  await call('clipboard:pem', { id, what, sha256 });
  useToasts().show(`Copied the ${what} as PEM.`);
}

export async function renameEntry(entry: EntryRow): Promise<void> {
  await openDialog(TextPrompt, {
    title: 'Rename',
    description: 'The name is for Keyfold and for exported files. The certificate does not change.',
    label: 'Name',
    initial: entry.name,
    action: 'Rename',
    save: (name) => useLibrary().edit([entry], { name }),
  });
}

export async function savePasswordInKeychain({ id, name }: EntryRow): Promise<void> {
  const saved = await openDialog(TextPrompt, {
    title: 'Save the password in the keychain',
    description:
      'Your system’s password manager shows it under this name, and the command line finds it as keychain:NAME.',
    label: 'Item name',
    initial: name,
    action: 'Save',
    save: (itemName) => call('entries:save-password', { id, name: itemName }),
  });
  if (saved) useToasts().show('Saved the password in the keychain.');
}
