import { KeyfoldError } from '../../../engine/errors';
import { type Command, type FlagTable, type Flags, UsageError } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { mainInput } from '../io/input';
import { type Part, inForm, outputForm, writeOutput } from '../io/output';
import { readPasswords } from '../io/pass-flags';
import { keyText } from '../text/key-numbers';
import { keyFault, publicKeyFault } from './check';
import { KEY_FLAGS } from './key-flags';
import { publicKeyOf, readKeyInput, spkiOf } from './key-input';
import { chosenEncryption, encodeKey, prefersTraditional } from './key-output';

const FLAGS = {
  ...KEY_FLAGS,
  text: { help: 'Print every number of the key' },
  text_pub: { help: 'Print only the public ones' },
} satisfies FlagTable;

async function run(flags: Flags<keyof typeof FLAGS>): Promise<0 | 1> {
  const form = outputForm(flags);
  if (flags.has('cipher') && (form === 'DER' || flags.has('noout'))) {
    throw new UsageError(
      'Cipher options are supported only for PEM output. For encrypted DER, use keyfold pkcs8 -topk8.',
    );
  }
  if (flags.has('text', 'text_pub') && form === 'DER' && !flags.has('noout'))
    throw new UsageError('Text output cannot be combined with DER output. Add -noout, or write PEM.');
  const { passin, passout } = await readPasswords(flags);
  const input = await readKeyInput(mainInput(flags, passin), flags.has('pubin'));
  const { privateKey } = input;

  const parts: Part[] = [];
  if (flags.has('check')) {
    const fault = privateKey ? keyFault(privateKey) : await publicKeyFault(input.publicKey);
    if (fault) throw new KeyfoldError('damaged', `Key is invalid: ${fault}. Use another copy of the key.`);
    parts.push('Key is valid\n');
  }

  const writesPrivate = privateKey && !flags.has('pubout', 'noout');
  if (writesPrivate) {
    const traditional = flags.has('traditional') || prefersTraditional(privateKey, form);
    parts.push(
      await encodeKey(privateKey, { form, traditional, encryption: await chosenEncryption(flags, passout) }),
    );
  } else {
    warnIgnored(flags, ['cipher', 'passout', 'traditional'], 'as no private key is written');
    if (!flags.has('noout')) parts.push(inForm(form, 'PUBLIC KEY', spkiOf(input)));
  }
  const printed = flags.has('text') && !flags.has('text_pub', 'pubout') ? privateKey : undefined;
  if (flags.has('text', 'text_pub'))
    parts.push(keyText({ ...publicKeyOf(input), spki: spkiOf(input) }, printed));
  await writeOutput({ path: flags.value('out'), parts, ownerOnly: writesPrivate || printed !== undefined });
  return 0;
}

export const pkey: Command = {
  summary: 'Convert, encrypt, decrypt or check a key of any type.',
  sections: { Options: FLAGS },
  run,
};
