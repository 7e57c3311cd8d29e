import { fstatSync, writeSync } from 'node:fs';

const STANDARD_OUTPUT = 1;

let stream: NodeJS.WriteStream | undefined;

function noteFailure(error: NodeJS.ErrnoException): void {
  // A reader that stops early, as `head` does, is no failure.
  if (error.code !== 'EPIPE') process.exitCode = 1;
}

/** Must be called before anything else writes to `process.stdout`. */
export function outputStream(): NodeJS.WriteStream {
  return (stream ??= process.stdout.on('error', noteFailure));
}

/** Whether all that was printed has left the process. */
export function isFlushed(): boolean {
  return stream === undefined;
}

/** Files and pipes are written directly, since `process.stdout` takes 4 ms to set up. A terminal needs it. */
export function print(text: string): void {
  let rest = Buffer.from(text);
  try {
    if (stream || fstatSync(STANDARD_OUTPUT).isCharacterDevice()) return void outputStream().write(rest);
    while (rest.length > 0) rest = rest.subarray(writeSync(STANDARD_OUTPUT, rest));
  } catch {
    // The stream can wait for a full pipe, and reports any other trouble.
    outputStream().write(rest);
  }
}
