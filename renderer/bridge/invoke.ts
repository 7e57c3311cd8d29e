import { t, translated } from '../../common/language/translate';
import type { Bridge, Channel, ErrorCode, Failure, Requests, Result } from '../../preload/contract';

declare global {
  interface Window {
    keyfold: Bridge;
  }
}

export type Request<C extends Channel> = Parameters<Requests[C]>;
export type Reply<C extends Channel> = ReturnType<Requests[C]>;

/** A failure whose message is meant for the user. */
export class CallError extends Error {
  constructor(readonly failure: Failure) {
    super(translated(failure.message));
  }
}

/** The user closed a prompt that the work depended on, so there is nothing to report. */
export class Dismissed extends Error {}

export function failedWith(error: unknown, ...codes: ErrorCode[]): error is CallError {
  return error instanceof CallError && codes.includes(error.failure.code);
}

export function needsPassword(
  failure: Failure | null,
): failure is Failure & { code: 'password-required' | 'wrong-password' } {
  return failure?.code === 'password-required' || failure?.code === 'wrong-password';
}

export function messageOf(error: unknown): string | null {
  if (error instanceof Dismissed) return null;
  if (error instanceof CallError) return error.message;
  const kind = error instanceof Error ? error.name : typeof error;
  return t('The window hit an unexpected fault ({kind}). Please report it.', { kind });
}

export function unwrap<T>(result: Result<T>): T {
  if (!result.ok) throw new CallError(result.error);
  return result.value;
}

/** One call, with no prompt. Most code wants `call`, which unlocks the library when it has to. */
export async function invoke<C extends Channel>(channel: C, ...request: Request<C>): Promise<Reply<C>> {
  // The bridge cannot clone Vue's reactive proxies.
  const plain = JSON.parse(JSON.stringify(request)) as Request<C>;
  return unwrap(await window.keyfold.invoke(channel, ...plain));
}
