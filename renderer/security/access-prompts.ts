import type { ErrorCode } from '../../preload/contract';
import { invoke, CallError } from '../bridge/invoke';
import PasswordPrompt from '../dialogs/PasswordPrompt.vue';
import { openDialog, useDialogs } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { useToasts } from '../toasts/store';
import LibraryPasswordDialog from './LibraryPasswordDialog.vue';

type Prompt = () => Promise<true | undefined>;

async function unlock(secret: string): Promise<void> {
  await invoke('library:unlock', { secret });
  await useLibrary().refresh();
}

export function askToUnlock(): Promise<true | undefined> {
  return openDialog(PasswordPrompt, {
    title: 'Unlock the library',
    description: 'Enter the library password. If you have forgotten it, the recovery key works here too.',
    label: 'Library password',
    action: 'Unlock',
    attempt: unlock,
  });
}

const PROMPTS: Partial<Record<ErrorCode, (reason: string) => ReturnType<Prompt>>> = {
  locked: askToUnlock,
  'setup-required': () => openDialog(LibraryPasswordDialog, { purpose: 'no-keychain' }),
  'recovery-required': (reason) =>
    openDialog(PasswordPrompt, {
      title: 'Enter the recovery key',
      description: reason,
      label: 'Recovery key',
      action: 'Recover',
      attempt: unlock,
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
  useToasts().show('The library is locked. Using a key needs the password again.');
}
