/** Scripts depend on these: add codes, never rename one. */
export type ErrorCode =
  | 'password-required'
  | 'wrong-password'
  | 'damaged'
  | 'unsupported'
  | 'unrecognized'
  | 'too-large'
  | 'invalid'
  | 'not-found'
  | 'ambiguous'
  | 'exists'
  | 'io'
  | 'locked'
  | 'setup-required'
  | 'recovery-required'
  | 'newer-format'
  | 'keychain'
  | 'system-store'
  | 'network'
  | 'cancelled'
  | 'internal';

export interface ErrorDetails {
  /** The part that needs its own password, as a noun phrase: `the key “signing”`. Set only if another part opened. */
  part?: string;
  /** The input field that an `invalid` error is about. */
  field?: string;
  /** Set if an `unrecognized` file is another program's private key or keystore. */
  holdsKey?: boolean;
}

/** An error as plain data, which survives workers, IPC and JSON. */
export interface Failure extends ErrorDetails {
  code: ErrorCode;
  message: string;
}

export type Result<T> = { ok: true; value: T } | { ok: false; error: Failure };

/** The message says what happened and what to do next. It never holds a secret. */
export class KeyfoldError extends Error {
  override readonly name = 'KeyfoldError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is KeyfoldError {
  return error instanceof KeyfoldError && codes.includes(error.code);
}

export function needsPassword({ code }: Failure): boolean {
  return code === 'password-required' || code === 'wrong-password';
}

export function toFailure(error: unknown): Failure {
  if (error instanceof KeyfoldError) return { code: error.code, message: error.message, ...error.details };
  // Foreign messages can quote their input, which may be a secret, so only the error's kind is passed on.
  const kind = error instanceof Error ? ('code' in error ? String(error.code) : error.name) : typeof error;
  return { code: 'internal', message: `Keyfold hit an unexpected fault (${kind}). Please report it.` };
}

export function fromFailure({ code, message, ...details }: Failure): KeyfoldError {
  return new KeyfoldError(code, message, details);
}

export async function attempt<T>(work: () => T | Promise<T>): Promise<Result<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, error: toFailure(error) };
  }
}
