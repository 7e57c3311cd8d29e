// Flags that mean the same in several commands.
import { cipherByName } from '../../../engine/crypto/ciphers';
import { digestByName } from '../../../engine/crypto/digests';
import type { Flag, FlagTable } from './flags';

export const GENERAL_FLAGS = {
  help: { help: 'Show this summary' },
  provider: { value: 'NAME', help: 'No effect: every algorithm is always there' },
  'provider-path': { value: 'FOLDER', help: 'Ignored with a warning: there are no providers to find' },
} satisfies FlagTable;

export const INPUT_FLAGS = {
  in: { value: 'FILE', help: 'Read this file, not standard input' },
  passin: { value: 'SOURCE', help: 'The password of the input' },
} satisfies FlagTable;

export const OUT_FLAG: Flag = { value: 'FILE', help: 'Write this file, not standard output' };

export const PASSOUT_FLAG: Flag = { value: 'SOURCE', help: 'The password of the output' };

export const FORM_FLAGS = {
  inform: { value: 'PEM|DER', help: 'The form to expect; another is read too, with a warning' },
  outform: { value: 'PEM|DER', help: 'The form to write (default PEM)' },
} satisfies FlagTable;

export const RANDOM_FLAGS = {
  rand: { value: 'FILES', help: 'Must exist, and are not used: the system seeds the generator' },
  writerand: { value: 'FILE', help: 'Write 1,024 random bytes to this file' },
} satisfies FlagTable;

export const CIPHER_FLAG: Flag = {
  family: { examples: '-aes256, -des3, ...', has: (name) => cipherByName(name) !== undefined },
  help: 'Encrypt the key: aes, aria or camellia with 128, 192 or 256; des3, des, idea and others',
};

export function digestFlag(help: string): Flag {
  return {
    family: { examples: '-sha256, -sha1, ...', has: (name) => digestByName(name) !== undefined },
    help,
  };
}

export const NAMEOPT_FLAG: Flag = {
  value: 'LIST',
  help: 'How to print names: oneline (default), RFC2253, multiline, compat, utf8, -esc_msb...',
};

export const TRUST_FLAGS = {
  untrusted: { value: 'FILE', help: 'Intermediate certificates' },
  CAfile: { value: 'FILE', help: 'Trusted certificates' },
  CApath: { value: 'FOLDER', help: 'Trusted certificates in files named by hash' },
  'no-CAfile': { help: 'Do not load the default file of roots' },
  'no-CApath': { help: 'Do not load the default folder of roots' },
  'no-CAstore': { help: 'Do not load the built-in roots' },
} satisfies FlagTable;

export const ISSUING_FLAGS = {
  CA: { value: 'FILE', help: 'The certificate of the authority that signs' },
  CAkey: { value: 'FILE', help: 'Its private key, if that is in another file' },
  days: { value: 'COUNT', help: 'Days of validity (default 30)' },
  set_serial: { value: 'NUMBER', help: 'The serial number (default random)' },
  copy_extensions: {
    value: 'HOW',
    help: 'copy or copyall to take over the input’s extensions; none (default)',
  },
} satisfies FlagTable;
