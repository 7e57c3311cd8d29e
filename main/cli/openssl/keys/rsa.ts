import { KeyfoldError } from '../../../engine/errors';
import { splitSpki } from '../../../engine/keys/public-key';
import { tell } from '../../output';
import { type Command, type FlagTable, type Flags, UsageError } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { mainInput } from '../io/input';
import { type Part, inForm, outputForm, writeOutput } from '../io/output';
import { readPasswords } from '../io/pass-flags';
import { isRsa, keyText, modulusLine } from '../text/key-numbers';
import { keyFault } from './check';
import { KEY_FLAGS } from './key-flags';
import { publicKeyOf, readKeyInput } from './key-input';
import { chosenEncryption, encodeKey } from './key-output';

const FLAGS = {
  ...KEY_FLAGS,
  modulus: { help: 'Print the modulus' },
  text: { help: 'Print every number of the key' },
  RSAPublicKey_in: { help: 'Read a PKCS#1 public key' },
  RSAPublicKey_out: { help: 'Write the public key as PKCS#1 (RSA PUBLIC KEY)' },
} satisfies FlagTable;

async function run(flags: Flags<keyof typeof FLAGS>): Promise<0 | 1> {
  const form = outputForm(flags);
  const { passin, passout } = await readPasswords(flags);
  const input = await readKeyInput(mainInput(flags, passin), flags.has('pubin', 'RSAPublicKey_in'));
  const { privateKey } = input;
  const key = privateKey ?? publicKeyOf(input);
  if (!isRsa(key)) throw new KeyfoldError('invalid', `Not an RSA key, but ${key.label}. Use keyfold pkey.`);
  const publicKey = publicKeyOf(input);

  const parts: Part[] = [];
  if (flags.has('text')) parts.push(keyText(publicKey, privateKey));
  if (flags.has('modulus')) parts.push(modulusLine(publicKey));
  if (flags.has('check')) {
    if (!privateKey) throw new UsageError('Only private keys can be checked. Leave out -check or -pubin.');
    const fault = keyFault(privateKey);
    if (fault) throw new KeyfoldError('damaged', `RSA key not ok: ${fault}. Use another copy of the key.`);
    parts.push('RSA key ok\n');
  }

  const publicForm = flags.last('pubout', 'RSAPublicKey_out')?.name ?? (privateKey ? undefined : 'pubout');
  const writesPrivate = privateKey && !publicForm && !flags.has('noout');
  if (!flags.has('noout')) tell('writing RSA key');
  if (writesPrivate) {
    const encryption = await chosenEncryption(flags, passout);
    parts.push(await encodeKey(privateKey, { form, traditional: flags.has('traditional'), encryption }));
  } else {
    warnIgnored(flags, ['cipher', 'passout', 'traditional'], 'as no private key is written');
  }
  if (publicForm && !flags.has('noout')) {
    const { spki } = publicKey;
    parts.push(
      publicForm === 'pubout'
        ? inForm(form, 'PUBLIC KEY', spki)
        : inForm(form, 'RSA PUBLIC KEY', splitSpki(spki).key),
    );
  }
  await writeOutput({
    path: flags.value('out'),
    parts,
    ownerOnly: writesPrivate || (privateKey && flags.has('text')),
  });
  return 0;
}

export const rsa: Command = {
  summary: 'Convert, encrypt, decrypt or check an RSA key.',
  sections: { Options: FLAGS },
  run,
};
