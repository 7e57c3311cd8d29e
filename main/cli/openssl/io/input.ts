import { readLimited } from '../../../actions/input-file';
import { KeyfoldError, hasCode } from '../../../engine/errors';
import type { Keystore, StoredCertificate, StoredKey } from '../../../engine/model';
import { openKeystore } from '../../../engine/open';
import { splitFile } from '../../../engine/reading/split';
import { askPassword } from '../../password-prompts';
import { type Flags, UsageError } from '../flags/flags';
import { warn } from '../../output';
import { isStandardStream } from './output';

export interface InputOptions {
  /** Standard input if undefined or `-`. */
  path: string | undefined;
  password?: string;
  /** The flag that gives the password, if not -passin. */
  passwordFlag?: string;
  /** The value of -inform. */
  form?: string;
  skipKeys?: boolean;
}

export interface Input extends Keystore {
  /** For messages. */
  name: string;
}

const CONTENTS = {
  keys: 'a private key',
  certificates: 'a certificate',
  publicKeys: 'a public key',
  requests: 'a certificate request',
} as const;

type Content = keyof typeof CONTENTS;

export function inputName(path: string | undefined): string {
  return isStandardStream(path) ? 'standard input' : path;
}

/** The file that -in names, in the form that -inform expects. */
export function mainInput(flags: Flags<'in' | 'inform'>, password: string | undefined): InputOptions {
  const form = flags.value('inform')?.toUpperCase();
  if (form !== undefined && !['PEM', 'DER', 'P12', 'PKCS12'].includes(form)) {
    throw new UsageError('-inform takes PEM or DER.');
  }
  return { path: flags.value('in'), password, form };
}

function warnOfOtherForm(bytes: Uint8Array, { form, path }: InputOptions): void {
  if (form === undefined) return;
  const isBinary = splitFile(bytes).some((item) => 'isText' in item && !item.isText);
  if (isBinary === (form === 'PEM')) {
    warn(`${inputName(path)} is not ${form}, as -inform says, and was read as ${isBinary ? 'DER' : 'PEM'}`);
  }
}

async function openAsking(bytes: Uint8Array, options: InputOptions): Promise<Keystore> {
  const { path, password, skipKeys, passwordFlag = '-passin' } = options;
  try {
    return await openKeystore(bytes, {
      passwords: password === undefined ? [] : [password],
      skipKeys,
      skipEmbedded: true,
    });
  } catch (error) {
    if (password !== undefined || !hasCode(error, 'password-required')) throw error;
    return openAsking(bytes, {
      ...options,
      password: await askPassword(
        `Enter pass phrase for ${inputName(path)}:`,
        passwordRequired(passwordFlag),
      ),
    });
  }
}

export function passwordRequired(flag: string): KeyfoldError {
  return new KeyfoldError(
    'password-required',
    `The file needs a password, and there is no terminal to ask on. Add ${flag} SOURCE.`,
  );
}

/** Reads a file of any format. A command may read several, so its faults carry the file's name. */
export async function openInput(
  options: InputOptions,
  bytes: Uint8Array = readLimited(options.path ?? '-'),
): Promise<Input> {
  const name = inputName(options.path);
  try {
    const keystore = await openAsking(bytes, options);
    warnOfOtherForm(bytes, options);
    for (const text of [...keystore.quirks, ...keystore.warnings]) warn(`${name}: ${text}`);
    return { ...keystore, name };
  } catch (error) {
    throw error instanceof KeyfoldError ? new KeyfoldError(error.code, `${name}: ${error.message}`) : error;
  }
}

/** The first of a kind in the input, which is the one that OpenSSL takes. */
export function firstOf<Kind extends Content>(
  input: Input,
  kind: Kind,
  advice = 'Check the file’s name.',
): Input[Kind][number] {
  const [first] = input[kind];
  if (first) return first;
  const held = (Object.keys(CONTENTS) as Content[]).filter((other) => input[other].length > 0);
  const instead = held.length > 0 ? `, only ${held.map((other) => CONTENTS[other]).join(' and ')}` : '';
  throw new KeyfoldError('not-found', `${input.name} does not hold ${CONTENTS[kind]}${instead}. ${advice}`);
}

export async function readKey(options: InputOptions): Promise<StoredKey> {
  return firstOf(await openInput(options), 'keys');
}

export async function readCertificates(options: InputOptions): Promise<StoredCertificate[]> {
  const input = await openInput({ ...options, skipKeys: true });
  firstOf(input, 'certificates');
  return input.certificates;
}
