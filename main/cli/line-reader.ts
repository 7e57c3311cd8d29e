import { readSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { KeyfoldError } from '../engine/errors';

const MAX_LINE_BYTES = 64 * 1024;
const RETRY_MS = 10;
const LINE_FEED = 0x0a;

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** By the byte order mark or, without one, by the zero half of an ASCII character. */
function detectEncoding([first, second]: number[]): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function endsLine(bytes: number[], encoding: Encoding): boolean {
  if (encoding === 'utf-8') return bytes.at(-1) === LINE_FEED;
  const [low, high] = encoding === 'utf-16le' ? bytes.slice(-2) : bytes.slice(-2).reverse();
  return bytes.length % 2 === 0 && low === LINE_FEED && high === 0;
}

function decode(bytes: Buffer, encoding: Encoding): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Notepad's "ANSI". Unless it is streaming, Node 20 takes this code page for Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Undefined at the end of the input. */
export async function readByte(descriptor: number): Promise<number | undefined> {
  const byte = Buffer.alloc(1);
  for (;;) {
    try {
      return readSync(descriptor, byte, 0, 1, null) === 0 ? undefined : byte[0];
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error; a pipe that the parent made non-blocking has no byte yet.
      if (code === 'EOF') return undefined;
      if (code !== 'EAGAIN') throw error;
      await sleep(RETRY_MS);
    }
  }
}

/** Reads a descriptor one byte at a time, so that what follows a line stays there for the next reader. */
export class LineReader {
  private encoding: Encoding | undefined;

  constructor(private readonly descriptor: number) {}

  /** The next line without its ending, or undefined at the end of the input. */
  async next(): Promise<string | undefined> {
    const bytes: number[] = [];
    for (
      let byte = await readByte(this.descriptor);
      byte !== undefined;
      byte = await readByte(this.descriptor)
    ) {
      if (bytes.push(byte) > MAX_LINE_BYTES) {
        throw new KeyfoldError(
          'too-large',
          'A line of text is longer than 64 KiB. Check that it is the right file.',
        );
      }
      if (bytes.length === 2) this.encoding ??= detectEncoding(bytes);
      if (endsLine(bytes, this.encoding ?? 'utf-8')) break;
    }
    if (bytes.length === 0) return undefined;
    return decode(Buffer.from(bytes), this.encoding ?? 'utf-8').replace(/\r*\n?$/, '');
  }
}
