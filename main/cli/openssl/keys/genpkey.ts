import { type Command, type FlagTable, type Flags, UsageError } from '../flags/flags';
import { CIPHER_FLAG, FORM_FLAGS, GENERAL_FLAGS, OUT_FLAG, PASSOUT_FLAG } from '../flags/shared';
import { outputForm, writeOutput } from '../io/output';
import { readOptionalPassword } from '../io/pass-flags';
import { keyText } from '../text/key-numbers';
import { publicKeyOf } from './key-input';
import { chosenEncryption, encodeKey, prefersTraditional } from './key-output';
import { newKey } from './new-key';

const FLAGS = {
  ...GENERAL_FLAGS,
  algorithm: { value: 'KIND', help: 'RSA, EC, ED25519, ED448, X25519 or X448' },
  pkeyopt: { value: 'OPTION', help: 'rsa_keygen_bits:BITS (default 2048) or ec_paramgen_curve:NAME' },
  paramfile: { value: 'FILE', help: 'Make an EC key on the curve in this file' },
  out: OUT_FLAG,
  outform: FORM_FLAGS.outform,
  cipher: CIPHER_FLAG,
  pass: PASSOUT_FLAG,
  text: { help: 'Also print every number of the key' },
  quiet: { help: 'No effect: no progress is shown' },
} satisfies FlagTable;

async function run(flags: Flags<keyof typeof FLAGS>): Promise<0> {
  const form = outputForm(flags);
  const kind = flags.last('algorithm', 'paramfile');
  if (!kind) throw new UsageError('Name the kind of key: -algorithm RSA, EC or ED25519.');
  if (flags.has('cipher') && form === 'DER')
    throw new UsageError('A cipher needs PEM output. For encrypted DER, use keyfold pkcs8 -topk8.');
  const password = await readOptionalPassword(flags.value('pass'));
  const key = await newKey(
    kind.name === 'paramfile' ? `param:${kind.value}` : kind.value,
    flags.values('pkeyopt'),
  );
  const encryption = await chosenEncryption(flags, password, 'pass');
  const parts = [await encodeKey(key, { form, traditional: prefersTraditional(key, form), encryption })];
  if (flags.has('text')) parts.push(keyText(publicKeyOf({ privateKey: key }), key));
  await writeOutput({ path: flags.value('out'), parts, ownerOnly: true });
  return 0;
}

export const genpkey: Command = { summary: 'Make a private key.', sections: { Options: FLAGS }, run };
