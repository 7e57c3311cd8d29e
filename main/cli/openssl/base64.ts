import { readLimited } from '../../actions/input-file';
import { KeyfoldError } from '../../engine/errors';
import { decodeText } from '../../engine/text/decode';
import type { Command, FlagTable, Flags } from './flags/flags';
import { GENERAL_FLAGS, INPUT_FLAGS, OUT_FLAG } from './flags/shared';
import { inputName } from './io/input';
import { writeOutput } from './io/output';

const FLAGS = {
  ...GENERAL_FLAGS,
  in: INPUT_FLAGS.in,
  out: OUT_FLAG,
  e: { help: 'Encode (the default)' },
  d: { help: 'Decode' },
  A: { help: 'Write one line, without an end; never needed for decoding' },
} satisfies FlagTable;

/** Of PEM, as `certutil -encode` writes it too, the first block. */
function decode(bytes: Uint8Array, name: string): Buffer {
  const whole = decodeText(bytes);
  const text = (/-----BEGIN [^-]*-----([^-]*)-----END/.exec(whole)?.[1] ?? whole).replace(/\s+/g, '');
  const digits = text.replace(/={1,2}$/, '');
  // Without its padding, a last group cannot be told from one that was cut short.
  if (!/[^A-Za-z\d+/]/.test(digits) && text.length % 4 === 0) return Buffer.from(digits, 'base64');
  throw new KeyfoldError('damaged', `${name} is not base64, or is cut short. Copy it again.`);
}

async function run(flags: Flags<keyof typeof FLAGS>): Promise<0> {
  const path = flags.value('in');
  const bytes = readLimited(path ?? '-');
  const encode = (): string =>
    flags.has('A') ? bytes.toString('base64') : bytes.toString('base64').replace(/.{1,64}/g, '$&\n');
  const part = flags.last('e', 'd')?.name === 'd' ? decode(bytes, inputName(path)) : encode();
  // What people pass through here is mostly a PFX or a key.
  await writeOutput({ path: flags.value('out'), parts: [part], ownerOnly: true });
  return 0;
}

export const base64: Command = { summary: 'Encode or decode base64.', sections: { Options: FLAGS }, run };
