import type { FlagTable } from '../flags/flags';
import { CIPHER_FLAG, OUT_FLAG, PASSOUT_FLAG, FORM_FLAGS, GENERAL_FLAGS, INPUT_FLAGS } from '../flags/shared';

export const KEY_OUTPUT_FLAGS = {
  out: OUT_FLAG,
  cipher: CIPHER_FLAG,
  passout: PASSOUT_FLAG,
  traditional: { help: 'Write the layout of OpenSSL 1 (such as RSA PRIVATE KEY), not PKCS#8' },
} satisfies FlagTable;

/** Those of both `rsa` and `pkey`. */
export const KEY_FLAGS = {
  ...GENERAL_FLAGS,
  ...INPUT_FLAGS,
  ...FORM_FLAGS,
  ...KEY_OUTPUT_FLAGS,
  pubin: { help: 'Read a public key' },
  pubout: { help: 'Write the public key' },
  noout: { help: 'Do not write the key' },
  check: { help: 'Check that the numbers of the private key fit together' },
} satisfies FlagTable;
