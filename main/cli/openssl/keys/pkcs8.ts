import { cipherByName } from '../../../engine/crypto/ciphers';
import { toPlainPkcs8 } from '../../../engine/keys/traditional';
import type { PrivateKey } from '../../../engine/model';
import type { EncryptOptions } from '../../../engine/pbe/encrypt';
import { writePkcs8, writePkcs8Pem } from '../../../engine/pkcs8/write';
import { encryptionName } from '../flags/algorithms';
import { type Command, type FlagTable, type Flags, UsageError, namesOf } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import {
  FORM_FLAGS,
  GENERAL_FLAGS,
  INPUT_FLAGS,
  OUT_FLAG,
  PASSOUT_FLAG,
  RANDOM_FLAGS,
} from '../flags/shared';
import { mainInput, readKey } from '../io/input';
import { type Form, type Part, outputForm, writeOutput } from '../io/output';
import { askOutputPassword, readPasswords } from '../io/pass-flags';
import { DEFAULT_CIPHER, encodeKey, prefersTraditional } from './key-output';
import { malformedPkcs8 } from './malformed-pkcs8';

const GENERAL = {
  ...GENERAL_FLAGS,
  ...INPUT_FLAGS,
  out: OUT_FLAG,
  ...FORM_FLAGS,
  topk8: { help: 'Write PKCS#8, encrypted unless -nocrypt is given; without it, decrypt' },
  nocrypt: { help: 'Write, or expect, a key that is not encrypted' },
  traditional: { help: 'Without -topk8: write the layout of OpenSSL 1' },
  ...RANDOM_FLAGS,
} satisfies FlagTable;

const ENCRYPTION = {
  passout: PASSOUT_FLAG,
  v1: { value: 'NAME', help: 'An old scheme, such as PBE-SHA1-3DES or PBE-MD5-DES' },
  v2: { value: 'CIPHER', help: 'PBES2 with this cipher (default AES-256-CBC)' },
  v2prf: { value: 'NAME', help: 'The hash of PBKDF2 (default hmacWithSHA256)' },
  iter: { value: 'COUNT', help: 'Iterations (default 2048)' },
  noiter: { help: 'One iteration' },
  scrypt: { help: 'Derive the key with scrypt, not PBKDF2' },
  scrypt_N: { value: 'COUNT', help: 'The cost of scrypt (default 16384)' },
  scrypt_r: { value: 'COUNT', help: 'Its block size (default 8)' },
  scrypt_p: { value: 'COUNT', help: 'Its parallelism (default 1)' },
} satisfies FlagTable;

const MALFORMED = {
  nooct: { help: 'An RSA key without its OCTET STRING' },
  embed: { help: 'A DSA key with its parameters inside' },
  nsdb: { help: 'A DSA key in the form of Netscape’s database' },
} satisfies FlagTable;

type Pkcs8Flags = Flags<keyof typeof GENERAL | keyof typeof ENCRYPTION | keyof typeof MALFORMED>;

function chosenScheme(flags: Pkcs8Flags): EncryptOptions {
  if (flags.has('v1') && flags.has('v2')) throw new UsageError('Give -v1 or -v2, not both.');
  const choice = flags.last('v1', 'v2');
  const algorithm = choice ? encryptionName(choice) : DEFAULT_CIPHER;
  const usesScrypt = flags.has('scrypt', 'scrypt_N', 'scrypt_r', 'scrypt_p');
  if (!cipherByName(algorithm) && (usesScrypt || flags.has('v2prf'))) {
    throw new UsageError(
      `${algorithm} has its own key derivation. For -scrypt or -v2prf, name a cipher with -v2.`,
    );
  }
  if (!usesScrypt) {
    const iterations = flags.last('iter', 'noiter')?.name === 'noiter' ? 1 : flags.positive('iter');
    return { algorithm, iterations, prf: flags.value('v2prf') };
  }
  warnIgnored(flags, ['iter', 'noiter', 'v2prf'], 'with -scrypt');
  const [cost, blockSize, parallelization] = (['scrypt_N', 'scrypt_r', 'scrypt_p'] as const).map((name) =>
    flags.positive(name),
  );
  return { algorithm, scrypt: { cost, blockSize, parallelization } };
}

async function toPkcs8(
  key: PrivateKey,
  flags: Pkcs8Flags,
  form: Form,
  passout: string | undefined,
): Promise<Part> {
  warnIgnored(flags, ['traditional'], 'with -topk8');
  const layout = flags.last(...namesOf(MALFORMED));
  const bytes = layout ? malformedPkcs8(key, layout.name) : toPlainPkcs8(key);
  const write = form === 'PEM' ? writePkcs8Pem : writePkcs8;
  if (flags.has('nocrypt')) {
    warnIgnored(flags, namesOf(ENCRYPTION), 'with -nocrypt');
    return write(bytes, null);
  }
  const scheme = chosenScheme(flags);
  const password =
    passout ?? (await askOutputPassword('Enter Encryption Password:', '-nocrypt for a clear key'));
  return write(bytes, { ...scheme, password });
}

function fromPkcs8(key: PrivateKey, flags: Pkcs8Flags, form: Form): Promise<Part> {
  warnIgnored(flags, namesOf({ ...ENCRYPTION, ...MALFORMED }), 'without -topk8');
  const traditional = prefersTraditional(key, form) || (form === 'PEM' && flags.has('traditional'));
  return encodeKey(key, { form, traditional, encryption: null });
}

async function run(flags: Pkcs8Flags): Promise<0 | 1> {
  const form = outputForm(flags);
  const { passin, passout } = await readPasswords(flags);
  const key = await readKey(mainInput(flags, passin));
  const part = await (flags.has('topk8') ? toPkcs8(key, flags, form, passout) : fromPkcs8(key, flags, form));
  await writeOutput({ path: flags.value('out'), parts: [part], ownerOnly: true });
  return 0;
}

export const pkcs8: Command = {
  summary: 'Convert a private key to or from PKCS#8.',
  sections: {
    Options: GENERAL,
    'Encryption, with -topk8': ENCRYPTION,
    'The malformed layouts of OpenSSL 1.0, with -topk8': MALFORMED,
  },
  run,
};
