import { openSync } from 'node:fs';
import { KeyfoldError } from '../engine/errors';
import { LineReader } from './line-reader';

// No message here quotes a source: someone who forgets `pass:` has typed the password itself.

/** One reader for each file or descriptor, so that naming it twice gives its first two lines, as in OpenSSL. */
const readers = new Map<string | number, LineReader>();

async function nextLine(place: string | number, what: string): Promise<string> {
  const known = readers.get(place);
  let line: string | undefined;
  try {
    const reader = known ?? new LineReader(typeof place === 'number' ? place : openSync(place, 'r'));
    readers.set(place, reader);
    line = await reader.next();
  } catch (error) {
    if (error instanceof KeyfoldError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new KeyfoldError('not-found', `${what} does not exist. Check its path.`);
    throw new KeyfoldError('io', `${what} cannot be read (${code}). Check it and try again.`);
  }
  if (line !== undefined) return line;
  throw new KeyfoldError(
    'io',
    known
      ? `${what} is named more than once but has too few lines. Put each password on a line of its own.`
      : `${what} is empty. Put the password on its first line, or use “pass:” for the empty password.`,
  );
}

function fromEnvironment(name: string): string {
  const password = process.env[name];
  if (password !== undefined) return password;
  throw new KeyfoldError('not-found', 'The variable named after “env:” is not set. Set and export it.');
}

async function fromKeychain(name: string): Promise<string> {
  const { readNamedPassword } = await import('../platform/keychain');
  return readNamedPassword(name);
}

const SOURCES: [pattern: RegExp, read: (argument: string) => string | Promise<string>][] = [
  [/^pass:(.*)$/s, (text) => text],
  [/^env:(.+)$/s, fromEnvironment],
  [/^file:(.+)$/s, (path) => nextLine(path, 'The password file')],
  [/^fd:(\d{1,9})$/, (number) => nextLine(Number(number), 'The password’s file descriptor')],
  [/^stdin$/, () => nextLine(0, 'Standard input')],
  [/^keychain:(.+)$/s, fromKeychain],
];

export async function readPasswordSource(source: string): Promise<string> {
  for (const [pattern, read] of SOURCES) {
    const match = pattern.exec(source);
    if (match) return read(match[1] ?? '');
  }
  throw new KeyfoldError(
    'invalid',
    'A password is given as pass:TEXT, env:NAME, file:PATH, fd:NUMBER, stdin or keychain:NAME.',
  );
}
