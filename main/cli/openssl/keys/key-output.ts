import { KeyfoldError } from '../../../engine/errors';
import { type TraditionalKey, toPlainPkcs8, toTraditional } from '../../../engine/keys/traditional';
import type { KeyType, PrivateKey } from '../../../engine/model';
import { encodeTraditionalPem } from '../../../engine/pem/write-key';
import { writePkcs8, writePkcs8Pem } from '../../../engine/pkcs8/write';
import { type Flags, UsageError } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import type { Form, Part } from '../io/output';
import { askPemPassPhrase } from '../io/pass-flags';

export const DEFAULT_CIPHER = 'aes-256-cbc';

const TRADITIONAL_TYPES: KeyType[] = ['rsa', 'ec', 'dsa'];

export interface Encryption {
  cipher: string;
  password: string;
}

interface KeyLayout {
  form: Form;
  traditional: boolean;
  encryption: Encryption | null;
}

/** For the commands that encrypt only when given a cipher flag. */
export async function chosenEncryption(
  flags: Flags,
  passout: string | undefined,
  passwordFlag = 'passout',
): Promise<Encryption | null> {
  const cipher = flags.value('cipher');
  if (cipher)
    return { cipher, password: passout ?? (await askPemPassPhrase(`leave out -${cipher}`, passwordFlag)) };
  warnIgnored(flags, [passwordFlag], 'without a cipher option such as -aes256: the key is not encrypted');
  return null;
}

/** Where OpenSSL 3.0 writes a clear key as DER without being asked for PKCS#8, it prefers the traditional layout. */
export function prefersTraditional(key: PrivateKey, form: Form): boolean {
  return form === 'DER' && TRADITIONAL_TYPES.includes(key.type);
}

export async function encodeKey(
  key: PrivateKey,
  { form, traditional, encryption }: KeyLayout,
): Promise<Part> {
  if (!traditional) {
    const scheme = encryption && { algorithm: encryption.cipher, password: encryption.password };
    return (form === 'PEM' ? writePkcs8Pem : writePkcs8)(toPlainPkcs8(key), scheme);
  }
  return encodeTraditional(toTraditional(key), form, encryption);
}

export async function encodeTraditional(
  key: TraditionalKey,
  form: Form,
  encryption: Encryption | null,
): Promise<Part> {
  if (form === 'DER') {
    if (encryption)
      throw new UsageError(
        'A traditional key in DER cannot be encrypted. Write PEM, or leave out -traditional.',
      );
    return key.der;
  }
  if (encryption?.password === '') {
    throw new KeyfoldError(
      'invalid',
      'OpenSSL cannot open a traditional key with an empty password. Give another.',
    );
  }
  return encodeTraditionalPem(key, encryption);
}
