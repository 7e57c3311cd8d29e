import { KeyfoldError } from '../../../engine/errors';
import { askNewPassword } from '../../password-prompts';
import { readPasswordSource } from '../../password-source';
import type { Flags } from '../flags/flags';

export interface Passwords {
  passin: string | undefined;
  passout: string | undefined;
}

export async function readOptionalPassword(source: string | undefined): Promise<string | undefined> {
  return source === undefined ? undefined : readPasswordSource(source);
}

/** In this order and before any input, since all three may come from standard input. */
export async function readPasswords(flags: Flags<'passin' | 'passout'>): Promise<Passwords> {
  return {
    passin: await readOptionalPassword(flags.value('passin')),
    passout: await readOptionalPassword(flags.value('passout')),
  };
}

/** `otherwise` ends the advice for a script, with the way to do without a password. */
export function askOutputPassword(question: string, otherwise: string, flag = 'passout'): Promise<string> {
  return askNewPassword(
    question,
    new KeyfoldError(
      'password-required',
      `The output needs a password, and there is no terminal to ask on. Add -${flag} SOURCE, or ${otherwise}.`,
    ),
  );
}

export async function askPemPassPhrase(otherwise: string, flag?: string): Promise<string> {
  const phrase = await askOutputPassword('Enter PEM pass phrase:', otherwise, flag);
  if (phrase !== '') return phrase;
  throw new KeyfoldError('invalid', `The pass phrase is empty. Type one, or ${otherwise}.`);
}
