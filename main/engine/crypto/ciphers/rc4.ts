import type { BlockCipher } from './block';

/** A stream cipher: each call starts the key stream afresh, so it must be given the whole message. */
export function rc4(key: Uint8Array): BlockCipher {
  const apply = (data: Uint8Array): Uint8Array => {
    const state = Uint8Array.from({ length: 256 }, (_, index) => index);
    let j = 0;
    const step = (i: number, extra: number): number => {
      const held = state[i]!;
      j = (j + held + extra) & 0xff;
      state[i] = state[j]!;
      state[j] = held;
      return state[(state[i] + held) & 0xff]!;
    };
    for (let i = 0; i < 256; i++) step(i, key[i % key.length]!);
    j = 0;
    return data.map((byte, index) => byte ^ step((index + 1) & 0xff, 0));
  };
  return { encrypt: apply, decrypt: apply };
}
