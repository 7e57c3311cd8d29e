import { isatty } from 'node:tty';
import { inert } from '../../../actions/inert-text';
import { encodePem } from '../../../engine/pem/encode';
import { writeFilesAtomically } from '../../../files/atomic-file';
import { type Flags, UsageError } from '../flags/flags';

export type Part = string | Uint8Array;
export type Form = 'PEM' | 'DER';

/** Nothing is written until a command has all of its output, so a failure leaves every file as it was. */
export interface Output {
  /** Standard output if undefined or `-`. */
  path?: string;
  parts: Part[];
  ownerOnly?: boolean;
}

export function isStandardStream(path: string | undefined): path is '-' | undefined {
  return path === undefined || path === '-';
}

export function goesToTerminal(path: string | undefined): boolean {
  return isStandardStream(path) && isatty(1);
}

export function outputForm(flags: Flags<'outform'>): Form {
  const form = flags.value('outform')?.toUpperCase() ?? 'PEM';
  if (form === 'PEM' || form === 'DER') return form;
  throw new UsageError('-outform takes PEM or DER.');
}

export function inForm(form: Form, label: string, der: Uint8Array): Part {
  return form === 'PEM' ? encodePem(label, der) : der;
}

/** Takes text of one byte to a character. A terminal gets no control characters; a file or a pipe gets OpenSSL's bytes. */
export function printedText(text: string, path: string | undefined): Part {
  const bytes = Buffer.from(text, 'latin1');
  return goesToTerminal(path) ? inert(String(bytes), '\n') : bytes;
}

/** The same, to standard error. */
export function tellPrinted(text: string): void {
  process.stderr.write(inert(String(Buffer.from(text, 'latin1')), '\n'));
}

function joined(parts: Part[]): Buffer {
  return Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
}

export async function writeOutput(...outputs: Output[]): Promise<void> {
  await writeFilesAtomically(
    outputs.map(({ path = '-', parts, ownerOnly = false }) => ({ path, bytes: joined(parts), ownerOnly })),
  );
}
