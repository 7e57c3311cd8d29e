import { t } from '../../common/language/translate';
import type { Failure, SecretRef } from '../../preload/contract';
import { call } from '../bridge/call';
import { CallError, Dismissed, needsPassword } from '../bridge/invoke';
import PasswordPrompt from '../dialogs/PasswordPrompt.vue';
import { openDialog } from '../dialogs/store';
import { tally } from '../text/words';
import { useToasts } from '../toasts/store';

export const SECRETS = {
  password: {
    name: t('The password'),
    copied: t('Copied the password. It leaves the clipboard in 30 seconds.'),
  },
  passwords: {
    name: t('The list of passwords'),
    copied: t('Copied the list of passwords. It leaves the clipboard in 30 seconds.'),
  },
  'recovery-key': {
    name: t('The recovery key'),
    copied: t('Copied the recovery key. It leaves the clipboard in 30 seconds.'),
  },
};

export type SecretKind = keyof typeof SECRETS;

export async function copySecret(secret: SecretRef, kind: SecretKind): Promise<void> {
  await call('secret:copy', secret);
  useToasts().show(SECRETS[kind].copied);
}

/** In a native message box, so that the page never has it. */
export function showSecret(secret: SecretRef): Promise<void> {
  return call('secret:show', secret);
}

type Work<T> = (sourcePasswords: string[]) => Promise<T>;

/** Asks for the password of the file that `entries` came from until `work` accepts one. */
export async function askSourcePassword<T>(entries: readonly { name: string }[], work: Work<T>): Promise<T> {
  const { count, name } = tally(entries);
  const partial: string[] = [];
  let outcome: { value: T } | undefined;
  await openDialog(PasswordPrompt, {
    title: t('Enter the original password'),
    description: t(
      '{count, plural, =1 {Keyfold did not remember the password that “{name}” came with.} other {Keyfold did not remember the password that # entries came with.}}',
      { count, name },
    ),
    action: t('Continue'),
    attempt: async (password) => {
      try {
        outcome = { value: await work([...partial, password]) };
      } catch (error) {
        if (error instanceof CallError && error.failure.part) partial.push(password);
        throw error;
      }
    },
  });
  if (!outcome) throw new Dismissed();
  return outcome.value;
}

/** Runs `work`, and asks for the source file's password only if it turns out to be needed. */
export async function withSourcePassword<T>(entries: readonly { name: string }[], work: Work<T>): Promise<T> {
  try {
    return await work([]);
  } catch (error) {
    if (error instanceof CallError && needsPassword(error.failure)) return askSourcePassword(entries, work);
    throw error;
  }
}

/** For work on several entries: a password that opened none of them is a wrong one. */
export function requireOneOpened(outcomes: { error: Failure | null }[]): void {
  const failure = outcomes[0]?.error ?? null;
  if (failure && outcomes.every(({ error }) => needsPassword(error))) throw new CallError(failure);
}
