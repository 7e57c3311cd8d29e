import { inert } from '../actions/inert-text';
import { type Failure, type KeyfoldError, hasCode, needsPassword, toFailure } from '../engine/errors';
import { UsageError } from './arguments';
import { tell } from './output';
import { readPasswordSource } from './password-source';

const MAX_TRIES = 3;

export async function readSource(source: string): Promise<string> {
  try {
    return await readPasswordSource(source);
  } catch (error) {
    throw hasCode(error, 'invalid') ? new UsageError(error.message) : error;
  }
}

export async function readSources(sources: string[] = []): Promise<string[]> {
  const passwords: string[] = [];
  // One after another: two of them may be successive lines of one stream.
  for (const source of sources) passwords.push(await readSource(source));
  return passwords;
}

/** A password to protect something with: from its option, else from the terminal. */
export async function newPassword(
  source: string | undefined,
  question: string,
  withoutTerminal: string,
): Promise<string> {
  if (source !== undefined) return readSource(source);
  const { askNewSecret, canPrompt } = await import('./prompt');
  if (!canPrompt()) throw new UsageError(withoutTerminal);
  return askNewSecret(question);
}

/**
 * Asks on the terminal, if there is one, for as long as `problem` reports a missing password. An empty answer or
 * three wrong ones give up.
 */
export async function askUntilOpen(
  name: string,
  problem: () => Failure | null | undefined,
  tryPassword: (password: string) => Promise<void>,
): Promise<void> {
  const { askSecret, canPrompt } = await import('./prompt');
  let askedFor: string | undefined | null = null;
  for (
    let failure = problem(), tries = 0;
    failure && needsPassword(failure) && canPrompt();
    failure = problem()
  ) {
    tries = failure.part === askedFor ? tries + 1 : 0;
    if (tries === MAX_TRIES) return;
    if (tries > 0) tell('That password is wrong.');
    askedFor = failure.part;
    const password = await askSecret(
      inert(`Password for ${failure.part ? `${failure.part} in ` : ''}${name}: `),
    );
    if (!password) return;
    await tryPassword(password);
  }
}

/** Runs `work` again with each typed password added, and throws its last failure. */
export async function withPasswords<T>(
  name: string,
  given: string[],
  work: (passwords: string[]) => Promise<T>,
): Promise<T> {
  const passwords = [...given];
  const run = (): Promise<{ value: T } | { error: KeyfoldError }> =>
    work(passwords).then(
      (value) => ({ value }),
      (error: unknown) => {
        if (hasCode(error, 'password-required', 'wrong-password')) return { error };
        throw error;
      },
    );
  let outcome = await run();
  await askUntilOpen(
    name,
    // A caller that passed --passin is probably a script, so it gets the error and no prompt.
    () => ('error' in outcome && given.length === 0 ? toFailure(outcome.error) : null),
    async (password) => {
      passwords.unshift(password);
      outcome = await run();
    },
  );
  if ('error' in outcome) throw outcome.error;
  return outcome.value;
}
