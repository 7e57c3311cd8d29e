import forge from 'node-forge/lib/forge.js';
import 'node-forge/lib/des.js';
import { asBuffer } from '../../bytes';
import type { BlockCipher, Direction } from './block';

/** One, two or three keys. Two-key triple DES uses its first key again as the third. */
export function des(key: Uint8Array): BlockCipher {
  const keys = Buffer.alloc(key.length === 8 ? 8 : 24, key).toString('latin1');
  const inDirection = (direction: Direction): BlockCipher[Direction] => {
    const create = direction === 'encrypt' ? forge.cipher.createCipher : forge.cipher.createDecipher;
    const cipher = create(key.length === 8 ? 'DES-ECB' : '3DES-ECB', keys);
    cipher.start();
    // `finish` is never called, since all it adds is padding.
    return (blocks) => {
      cipher.update(forge.util.createBuffer(asBuffer(blocks).toString('latin1')));
      return Buffer.from(cipher.output.getBytes(), 'latin1');
    };
  };
  return { encrypt: inDirection('encrypt'), decrypt: inDirection('decrypt') };
}
