// Every question for a password, of Keyfold's own commands and of OpenSSL's.

import { inert } from '../actions/inert-text';
import { type Failure, KeyfoldError, hasCode, needsPassword, toFailure } from '../engine/errors';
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

/** The terminal's code loads on first use, for a quick start. `withoutTerminal` says which option gives the answer. */
export async function askPassword(question: string, withoutTerminal?: Error): Promise<string> {
  const { askSecret, canPrompt } = await import('./prompt');
  if (withoutTerminal && !canPrompt()) throw withoutTerminal;
  return askSecret(question);
}

export async function askIfPossible(question: string): Promise<string | undefined> {
  const { canPrompt } = await import('./prompt');
  return canPrompt() ? askPassword(question) : undefined;
}

export async function askNewPassword(question: string, withoutTerminal?: Error): Promise<string> {
  const password = await askPassword(question, withoutTerminal);
  if (password === (await askPassword(`Verifying - ${question}`))) return password;
  throw new KeyfoldError(
    'invalid',
    'The two passwords differ. Run the command again and type the same one twice.',
  );
}

/** A password to protect something with: from its option, else from the terminal. */
export function newPassword(
  source: string | undefined,
  question: string,
  withoutTerminal: string,
): Promise<string> {
  return source === undefined
    ? askNewPassword(question, new UsageError(withoutTerminal))
    : readSource(source);
}

/** Asks again while `use` finds the answer wrong, and throws the third refusal. */
export async function askUntilRight(question: string, use: (answer: string) => Promise<void>): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await use(await askPassword(question));
    } catch (error) {
      if (!hasCode(error, 'wrong-password') || tries === MAX_TRIES) throw error;
      tell(error.message);
    }
  }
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
  let askedFor: string | undefined | null = null;
  for (let failure = problem(), tries = 0; failure && needsPassword(failure); failure = problem()) {
    tries = failure.part === askedFor ? tries + 1 : 0;
    if (tries === MAX_TRIES) return;
    if (tries > 0) tell('That password is wrong.');
    askedFor = failure.part;
    const password = await askIfPossible(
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
