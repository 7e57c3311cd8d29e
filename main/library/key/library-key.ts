import { type KeyObject, createHmac, createSecretKey, randomBytes } from 'node:crypto';

export const KEY_BYTES = 32;

export interface LibraryKey {
  secret: KeyObject;
  /** Derived from the key. It names the library, and shows whether a key is the right one. */
  id: string;
}

export function libraryKeyFrom(bytes: Uint8Array): LibraryKey {
  const id = createHmac('sha256', bytes).update('keyfold library id').digest('hex').slice(0, 32);
  return { secret: createSecretKey(bytes), id };
}

export function newLibraryKey(): LibraryKey {
  return libraryKeyFrom(randomBytes(KEY_BYTES));
}
