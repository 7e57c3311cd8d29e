/** A keyed cipher over any whole number of blocks, each on its own (ECB). */
export interface BlockCipher {
  encrypt(blocks: Uint8Array): Uint8Array;
  decrypt(blocks: Uint8Array): Uint8Array;
}

export type Direction = 'encrypt' | 'decrypt';

export type BlockCipherFactory = (key: Uint8Array, effectiveBits?: number) => BlockCipher;

/** Rewrites the block that starts at `at`. */
type BlockFunction = (view: DataView, at: number) => void;

export function blockwise(blockSize: number, encrypt: BlockFunction, decrypt: BlockFunction): BlockCipher {
  const each = (transform: BlockFunction, blocks: Uint8Array): Uint8Array => {
    const result = new Uint8Array(blocks);
    const view = new DataView(result.buffer);
    for (let at = 0; at < result.length; at += blockSize) transform(view, at);
    return result;
  };
  return { encrypt: (blocks) => each(encrypt, blocks), decrypt: (blocks) => each(decrypt, blocks) };
}

/** For a cipher that decrypts by running the same rounds under other subkeys. */
export function withSubkeys<Keys>(
  blockSize: number,
  rounds: (keys: Keys, view: DataView, at: number) => void,
  encryption: Keys,
  decryption: Keys,
): BlockCipher {
  return blockwise(
    blockSize,
    (view, at) => rounds(encryption, view, at),
    (view, at) => rounds(decryption, view, at),
  );
}
