import { webcrypto } from 'node:crypto';

/** Libraries written for browsers expect `crypto` as a global, which Electron 25's Node does not have yet. */
export function provideWebCrypto(): void {
  if (!('crypto' in globalThis)) Object.assign(globalThis, { crypto: webcrypto });
}
