import { toHex } from '../bytes';
import type { Quirk } from './scheme';

/** One way in which a producer may have turned a typed password into bytes. */
export interface PasswordForm {
  /** For PKCS#5 and PEM. */
  bytes: Uint8Array;
  /** For PKCS#12: 16-bit units and a terminator. */
  bmp: Uint8Array;
  quirks: Quirk[];
}

export interface PasswordOptions {
  /** The form that verified the file's MAC or opened another of its parts. It is tried first. */
  vouched?: PasswordForm;
}

/** `bytes-or-bmp` is PKCS#5 inside PKCS#12, where old NSS used the wrong one of the two. */
export type PasswordEncoding = 'bytes' | 'bmp' | 'bytes-or-bmp';

interface Guess {
  secret: Uint8Array;
  form: PasswordForm;
  quirks: Quirk[];
}

function toBmp(text: string): Buffer {
  return Buffer.from(`${text}\0`, 'utf16le').swap16();
}

export function usualForm(password: string): PasswordForm {
  return { bytes: Buffer.from(password), bmp: toBmp(password), quirks: [] };
}

function widened(bytes: Buffer, quirks: Quirk[]): PasswordForm {
  return { bytes, bmp: toBmp(bytes.toString('latin1')), quirks };
}

async function* rareForms(password: string): AsyncGenerator<PasswordForm> {
  // RFC 7292 B.1 and B.2 can be read either way, and producers have.
  if (password === '') yield { ...usualForm(password), bmp: new Uint8Array() };
  const isAscii = Buffer.byteLength(password) === password.length;
  if (isAscii) return;

  const composed = password.normalize('NFC');
  // GnuTLS follows RFC 8265, which also turns every kind of space into a plain one.
  const normalized = [composed, password.normalize('NFD'), composed.replace(/\p{Zs}/gu, ' ')];
  for (const text of normalized) yield { ...usualForm(text), quirks: ['password-normalization'] };
  yield widened(Buffer.from(password), ['password-widened']);
  for (const text of normalized)
    yield widened(Buffer.from(text), ['password-normalization', 'password-widened']);

  const { inCodePages } = await import('./code-pages');
  for (const bytes of inCodePages(composed)) yield widened(bytes, ['password-code-page']);
  // Bouncy Castle's PKCS#5 keeps the low byte of each character.
  yield { ...usualForm(password), bytes: Buffer.from(password, 'latin1'), quirks: ['password-code-page'] };
}

/** Tries each distinct encoding of a password, the likeliest first, until `attempt` returns something. */
export async function tryPassword<T>(
  password: string,
  encoding: PasswordEncoding,
  { vouched }: PasswordOptions,
  attempt: (guess: Guess) => Promise<T | null>,
): Promise<T | null> {
  const guessOf = (form: PasswordForm): Guess => ({
    secret: encoding === 'bmp' ? form.bmp : form.bytes,
    form,
    quirks: form.quirks,
  });
  const first = guessOf(vouched ?? usualForm(password));
  const usual = await attempt(first);
  if (usual !== null) return usual;

  async function* guesses(): AsyncGenerator<Guess> {
    for (const forms of [[first.form, usualForm(password)], rareForms(password)]) {
      for await (const form of forms) {
        yield guessOf(form);
        const couldBeNss =
          encoding === 'bytes-or-bmp' && form.quirks.every((quirk) => quirk === 'password-normalization');
        if (couldBeNss) yield { secret: form.bmp, form, quirks: [...form.quirks, 'password-utf16'] };
      }
    }
  }

  const tried = new Set([toHex(first.secret)]);
  for await (const guess of guesses()) {
    const hex = toHex(guess.secret);
    if (tried.has(hex)) continue;
    tried.add(hex);
    const result = await attempt(guess);
    if (result !== null) return result;
  }
  return null;
}
