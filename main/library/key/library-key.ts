import { type KeyObject, createHmac, createSecretKey, randomBytes } from 'node:crypto';

export const KEY_BYTES = 32;

export interface LibraryKey {
  secret: KeyObject;
  /** Derived from the key, so it both names the library and tells a right key from a wrong one. */
  id: string;
}

export function libraryKeyFrom(bytes: Uint8Array): LibraryKey {
  const id = createHmac('sha256', bytes).update('keyfold library id').digest('hex').slice(0, 32);
  return { secret: createSecretKey(bytes), id };
}

export function newLibraryKey(): LibraryKey {
  return libraryKeyFrom(randomBytes(KEY_BYTES));
}
