import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { KeyfoldError } from '../../../engine/errors';
import { askLine, canPrompt } from '../../prompt';

/** A script's answers are there at once; a pipe that was merely left open must not hang the command. */
const PATIENCE_MS = 3000;

export type Ask = (question: string) => Promise<string>;

/** Runs `work` with answers from the terminal or, as OpenSSL allows, piped to standard input. */
export async function withAnswers<T>(work: (ask: Ask) => Promise<T>): Promise<T> {
  if (isatty(0) && canPrompt()) return work(askLine);
  const lines = createInterface({ input: process.stdin, crlfDelay: Infinity })[Symbol.asyncIterator]();
  const ask: Ask = async (question) => {
    process.stderr.write(question);
    const line = await Promise.race([lines.next(), sleep(PATIENCE_MS, undefined, { ref: false })]);
    process.stderr.write('\n');
    if (line && !line.done) return line.value.replace(/^\ufeff/, '');
    throw new KeyfoldError(
      'invalid',
      'The subject is missing. Give it as -subj /CN=name, or run this on a terminal.',
    );
  };
  try {
    return await work(ask);
  } finally {
    process.stdin.destroy();
  }
}
