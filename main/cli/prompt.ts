import { closeSync, openSync } from 'node:fs';
import { Writable } from 'node:stream';
import { ReadStream, WriteStream, isatty } from 'node:tty';
import { KeyfoldError } from '../engine/errors';

const [KEYBOARD, SCREEN] =
  process.platform === 'win32' ? ['\\\\.\\CONIN$', '\\\\.\\CONOUT$'] : ['/dev/tty', '/dev/tty'];

/** Lines that arrived together with an earlier answer, as when two are pasted at once. */
const typedAhead: string[] = [];

function opens(device: string): boolean {
  try {
    closeSync(openSync(device, 'r+'));
    return true;
  } catch {
    return false;
  }
}

/** A command with all three standard streams redirected is taken to run unattended, even under a terminal. */
export function canPrompt(): boolean {
  if (isatty(0) && isatty(2)) return true;
  return [0, 1, 2].some((descriptor) => isatty(descriptor)) && opens(KEYBOARD);
}

async function ask(question: string, echo: 'shown' | 'hidden'): Promise<string> {
  if (!canPrompt()) {
    throw new KeyfoldError(
      echo === 'hidden' ? 'password-required' : 'invalid',
      `There is no terminal to ask “${question.trim()}” on. Run the command on one.`,
    );
  }
  const { createInterface } = await import('node:readline');
  const keyboard = isatty(0) ? process.stdin : new ReadStream(openSync(KEYBOARD, 'r+'));
  const screen = isatty(2) ? process.stderr : new WriteStream(openSync(SCREEN, 'r+'));
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  // This turns the terminal's own echo off before the question appears, and `close` turns it back on.
  const editor = createInterface({
    input: keyboard,
    output: echo === 'shown' ? screen : nowhere,
    terminal: true,
    historySize: 0,
    prompt: question,
  });
  if (echo === 'shown') editor.prompt();
  else screen.write(question);

  const isEchoed = echo === 'shown' && typedAhead.length === 0;
  if (typedAhead.length === 0) {
    await new Promise<void>((resolve) => {
      editor.on('line', (line) => {
        typedAhead.push(line);
        resolve();
      });
      editor.on('SIGINT', resolve).on('close', resolve);
    });
  }
  editor.close();
  const answer = typedAhead.shift();
  if (!isEchoed || answer === undefined) screen.write('\n');
  if (keyboard !== process.stdin) keyboard.destroy();
  if (screen !== process.stderr) screen.destroy();
  if (answer === undefined) throw new KeyfoldError('cancelled', 'Cancelled.');
  return answer;
}

/** The question is shown as it is, so it ends with its own colon and space. */
export function askLine(question: string): Promise<string> {
  return ask(question, 'shown');
}

export function askSecret(question: string): Promise<string> {
  return ask(question, 'hidden');
}
