import { isatty } from 'node:tty';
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

function joined(parts: Part[]): Buffer {
  return Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
}

export async function writeOutput(...outputs: Output[]): Promise<void> {
  await writeFilesAtomically(
    outputs.map(({ path = '-', parts, ownerOnly = false }) => ({ path, bytes: joined(parts), ownerOnly })),
  );
}
