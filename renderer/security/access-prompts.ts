import { t } from '../../common/language/translate';
import type { ErrorCode } from '../../preload/contract';
import { invoke, CallError } from '../bridge/invoke';
import PasswordPrompt from '../dialogs/PasswordPrompt.vue';
import { openDialog, useDialogs } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { useToasts } from '../toasts/store';
import LibraryPasswordDialog from './LibraryPasswordDialog.vue';

type Prompt = () => Promise<true | undefined>;

/** Resolves to true if the recovery key stood in for a library password. */
async function unlock(secret: string): Promise<boolean> {
  const { passwordBypassed } = await invoke('library:unlock', { secret });
  await useLibrary().refresh();
  return passwordBypassed;
}

export async function askToUnlock(): Promise<true | undefined> {
  let recoveryKey: string | undefined;
  const unlocked = await openDialog(PasswordPrompt, {
    title: t('Unlock the library'),
    description: t('Enter the library password. If you have forgotten it, the recovery key works here too.'),
    label: t('Library password'),
    action: t('Unlock'),
    attempt: async (secret) => {
      if (await unlock(secret)) recoveryKey = secret;
    },
  });
  if (recoveryKey === undefined) return unlocked;
  // Whoever needed the key would need it again at the next lock.
  await openDialog(LibraryPasswordDialog, { purpose: 'reset', proof: () => recoveryKey });
  return unlocked;
}

const PROMPTS: Partial<Record<ErrorCode, (reason: string) => ReturnType<Prompt>>> = {
  locked: askToUnlock,
  'setup-required': () => openDialog(LibraryPasswordDialog, { purpose: 'no-keychain' }),
  'recovery-required': (reason) =>
    openDialog(PasswordPrompt, {
      title: t('Enter the recovery key'),
      description: reason,
      label: t('Recovery key'),
      action: t('Recover'),
      attempt: async (secret) => void (await unlock(secret)),
    }),
};

/** The prompt after which a failed call is worth making again. */
export function accessPromptFor(error: unknown): Prompt | undefined {
  if (!(error instanceof CallError)) return undefined;
  const prompt = PROMPTS[error.failure.code];
  return prompt && (() => prompt(error.message));
}

/** Only a library with a password can be locked, so one without is offered a password first. */
export async function lockLibrary(): Promise<void> {
  const library = useLibrary();
  if (library.status?.protection !== 'password') {
    if (useDialogs().stack.length || !(await openDialog(LibraryPasswordDialog, { purpose: 'set' }))) return;
  }
  await invoke('library:lock');
  await library.refresh();
  useToasts().show(t('The library is locked. Using a key needs the password again.'));
}
