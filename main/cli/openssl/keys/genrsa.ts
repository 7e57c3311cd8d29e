import { generateRsaKey } from '../../../engine/create/key';
import type { PrivateKey } from '../../../engine/model';
import { warn } from '../../output';
import { type Command, type Flags, positiveNumber } from '../flags/flags';
import { GENERAL_FLAGS, RANDOM_FLAGS } from '../flags/shared';
import { writeOutput } from '../io/output';
import { readOptionalPassword } from '../io/pass-flags';
import { KEY_OUTPUT_FLAGS } from './key-flags';
import { chosenEncryption, encodeKey } from './key-output';

const USUAL_BITS = 2048;

const FLAGS = { ...GENERAL_FLAGS, ...KEY_OUTPUT_FLAGS, ...RANDOM_FLAGS };

export async function newRsaKey(size: string | undefined): Promise<PrivateKey> {
  const bits = size === undefined ? USUAL_BITS : positiveNumber(size, 'The size of the key');
  const key = await generateRsaKey(bits);
  if (bits < USUAL_BITS)
    warn(`a key of ${bits} bits is weak, and many systems refuse it. Use ${USUAL_BITS} or more.`);
  return key;
}

async function run(flags: Flags<keyof typeof FLAGS>): Promise<0 | 1> {
  const passout = await readOptionalPassword(flags.value('passout'));
  const key = await newRsaKey(flags.operands[0]);
  const encryption = await chosenEncryption(flags, passout);
  const text = await encodeKey(key, { form: 'PEM', traditional: flags.has('traditional'), encryption });
  await writeOutput({ path: flags.value('out'), parts: [text], ownerOnly: true });
  return 0;
}

export const genrsa: Command = {
  summary: `Make an RSA key, of ${USUAL_BITS} bits unless BITS is given.`,
  sections: { Options: FLAGS },
  operand: 'BITS',
  run,
};
