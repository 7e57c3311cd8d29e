import { type Cipher, createCipheriv, createDecipheriv } from 'node:crypto';
import type { BlockCipher, Direction } from './block';

// Only ECB and CBC are taken from the runtime: OpenSSL and BoringSSL agree on little else.
function native(ecbName: string, cbcName: string, key: Uint8Array): BlockCipher {
  const start = (direction: Direction, name: string, iv: Uint8Array | null): Pick<Cipher, 'update'> =>
    (direction === 'encrypt'
      ? createCipheriv(name, key, iv)
      : createDecipheriv(name, key, iv)
    ).setAutoPadding(false);
  // The feedback modes come back for every block.
  let encryptor: Pick<Cipher, 'update'> | undefined;
  return {
    encrypt: (blocks) => (encryptor ??= start('encrypt', ecbName, null)).update(blocks),
    decrypt: (blocks) => start('decrypt', ecbName, null).update(blocks),
    cbc: (direction, iv, blocks) => start(direction, cbcName, iv).update(blocks),
  };
}

export function aes(key: Uint8Array): BlockCipher {
  return native(`aes-${key.length * 8}-ecb`, `aes-${key.length * 8}-cbc`, key);
}

/** One, two or three keys. Repeating them to 24 bytes gives single DES, which Node lacks, and two-key DES. */
export function des(key: Uint8Array): BlockCipher {
  return native('des-ede3', 'des-ede3-cbc', Buffer.alloc(24, key));
}
