import type { Failure, SecretRef } from '../../preload/contract';
import { call } from '../bridge/call';
import { CallError, Dismissed, needsPassword } from '../bridge/invoke';
import PasswordPrompt from '../dialogs/PasswordPrompt.vue';
import { openDialog } from '../dialogs/store';
import { useToasts } from '../toasts/store';

export async function copySecret(secret: SecretRef, name: string): Promise<void> {
  await call('secret:copy', secret);
  useToasts().show(`Copied the ${name}. It leaves the clipboard in 30 seconds.`);
}

/** In a native message box, so that the page never has it. */
export function showSecret(secret: SecretRef): Promise<void> {
  return call('secret:show', secret);
}

type Work<T> = (sourcePasswords: string[]) => Promise<T>;

/** Asks for the password of the file that `what` came from until `work` accepts one. */
export async function askSourcePassword<T>(what: string, work: Work<T>): Promise<T> {
  const partial: string[] = [];
  let outcome: { value: T } | undefined;
  await openDialog(PasswordPrompt, {
    title: 'Enter the original password',
    description: `Keyfold did not remember the password that ${what} came with.`,
    action: 'Continue',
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
export async function withSourcePassword<T>(what: string, work: Work<T>): Promise<T> {
  try {
    return await work([]);
  } catch (error) {
    if (error instanceof CallError && needsPassword(error.failure)) return askSourcePassword(what, work);
    throw error;
  }
}

/** For work on several entries: a password that opened none of them is a wrong one. */
export function requireOneOpened(outcomes: { error: Failure | null }[]): void {
  const failure = outcomes[0]?.error ?? null;
  if (failure && outcomes.every(({ error }) => needsPassword(error))) throw new CallError(failure);
}
