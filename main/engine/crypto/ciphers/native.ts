// Only AES-ECB, AES-CBC and triple DES in CBC are taken from the runtime: OpenSSL and BoringSSL share little else.
import { type Cipher, createCipheriv, createDecipheriv } from 'node:crypto';
import type { BlockCipher, Direction } from './block';

type Running = Pick<Cipher, 'update'>;

function start(direction: Direction, name: string, key: Uint8Array, iv: Uint8Array | null): Running {
  return (
    direction === 'encrypt' ? createCipheriv(name, key, iv) : createDecipheriv(name, key, iv)
  ).setAutoPadding(false);
}

export function aes(key: Uint8Array): BlockCipher {
  const name = `aes-${key.length * 8}-ecb`;
  // The feedback modes come back for every block.
  let encryptor: Running | undefined;
  return {
    encrypt: (blocks) => (encryptor ??= start('encrypt', name, key, null)).update(blocks),
    decrypt: (blocks) => start('decrypt', name, key, null).update(blocks),
  };
}

/** The whole cipher, mode included, if every runtime has it. Nearly all files use one of these. */
export function startNative(
  name: string,
  direction: Direction,
  key: Uint8Array,
  iv: Uint8Array,
): Running | null {
  if (/^aes-\d+-cbc$/.test(name)) return start(direction, name, key, iv);
  // Two-key triple DES uses its first key again as the third.
  if (/^des-ede3?-cbc$/.test(name)) return start(direction, 'des-ede3-cbc', Buffer.alloc(24, key), iv);
  return null;
}
