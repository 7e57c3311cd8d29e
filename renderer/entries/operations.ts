import { t } from '../../common/language/translate';
import type { EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { openDialog } from '../dialogs/store';
import TextPrompt from '../dialogs/TextPrompt.vue';
import { useLibrary } from '../library/store';
import { useToasts } from '../toasts/store';

const COPIED = {
  certificate: t('Copied the certificate as PEM.'),
  chain: t('Copied the chain as PEM.'),
  request: t('Copied the request as PEM.'),
};

/** `sha256` picks another certificate of the entry's chain. */
export async function copyPem(id: string, what: keyof typeof COPIED, sha256?: string): Promise<void> {
  await call('clipboard:pem', { id, what, sha256 });
  useToasts().show(COPIED[what]);
}

export async function renameEntry(entry: EntryRow): Promise<void> {
  await openDialog(TextPrompt, {
    title: t('Rename'),
    description: t('The name is for Keyfold and for exported files. The certificate does not change.'),
    label: t('Name'),
    initial: entry.name,
    action: t('Rename'),
    save: (name) => useLibrary().edit([entry], { name }),
  });
}

export async function savePasswordInKeychain({ id, name }: EntryRow): Promise<void> {
  const saved = await openDialog(TextPrompt, {
    title: t('Save the password in the keychain'),
    description: t(
      'Your system’s password manager shows it under this name, and the command line finds it as keychain:NAME.',
    ),
    label: t('Item name'),
    initial: name,
    action: t('Save'),
    save: (itemName) => call('entries:save-password', { id, name: itemName }),
  });
  if (saved) useToasts().show(t('Saved the password in the keychain.'));
}
