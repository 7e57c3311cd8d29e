// NIST SP 800-38A. Padding is the caller's business.
import { type CipherGCMTypes, createDecipheriv } from 'node:crypto';
import type { Cipher, Mode } from './ciphers';
import type { BlockCipher, Direction } from './ciphers/block';
import { startNative } from './ciphers/native';
import { xor } from './words';

export interface CipherKey {
  cipher: Cipher;
  key: Uint8Array;
  iv: Uint8Array;
}

type ModeFunction = (
  block: BlockCipher,
  direction: Direction,
  iv: Uint8Array,
  data: Uint8Array,
) => Uint8Array;

/** Runs `step` on each piece of `size` bytes in turn; the last may be shorter. */
function piecewise(data: Uint8Array, size: number, step: (piece: Uint8Array) => Uint8Array): Uint8Array {
  const result = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at += size) result.set(step(data.subarray(at, at + size)), at);
  return result;
}

const direct: ModeFunction = (block, direction, _iv, data) => block[direction](data);

const cbc: ModeFunction = (block, direction, iv, data) => {
  if (direction === 'decrypt') return xor(block.decrypt(data), Buffer.concat([iv, data]));
  let previous = iv;
  return piecewise(data, iv.length, (piece) => (previous = block.encrypt(xor(piece, previous))));
};

function cfb(segmentBytes?: number): ModeFunction {
  return (block, direction, iv, data) => {
    const register = new Uint8Array(iv);
    return piecewise(data, segmentBytes ?? iv.length, (piece) => {
      const result = xor(piece, block.encrypt(register));
      register
        .copyWithin(0, piece.length)
        .set(direction === 'encrypt' ? result : piece, iv.length - piece.length);
      return result;
    });
  };
}

const cfb1: ModeFunction = (block, direction, iv, data) => {
  let register = iv;
  return data.map((byte) => {
    let result = byte;
    for (let shift = 7; shift >= 0; shift--) {
      result ^= (block.encrypt(register)[0]! >> 7) << shift;
      const feedback = ((direction === 'encrypt' ? result : byte) >> shift) << 7;
      register = register.map((old, i, all) => (old << 1) | (((all[i + 1] ?? feedback) >> 7) & 1));
    }
    return result;
  });
};

const ofb: ModeFunction = (block, _direction, iv, data) => {
  let stream = iv;
  return piecewise(data, iv.length, (piece) => xor(piece, (stream = block.encrypt(stream))));
};

const ctr: ModeFunction = (block, _direction, iv, data) => {
  const counter = new Uint8Array(iv);
  return piecewise(data, iv.length, (piece) => {
    const result = xor(piece, block.encrypt(counter));
    for (let i = counter.length - 1; i >= 0 && ++counter[i]! > 0xff; i--);
    return result;
  });
};

const MODES: Record<Exclude<Mode, 'gcm'>, ModeFunction> = {
  ecb: direct,
  stream: direct,
  cbc,
  cfb: cfb(),
  cfb8: cfb(1),
  cfb1,
  ofb,
  ctr,
};

export async function runCipher(
  direction: Direction,
  { cipher, key, iv }: CipherKey,
  data: Uint8Array,
): Promise<Uint8Array> {
  if (cipher.mode === 'gcm') throw new TypeError('GCM has a tag: use openGcm');
  const native = startNative(cipher.name, direction, key, iv);
  if (native) return native.update(data);
  const createBlockCipher = await cipher.load();
  return MODES[cipher.mode](createBlockCipher(key, cipher.effectiveBits), direction, iv, data);
}

/** `sealed` ends in the tag. Null if the tag is wrong. */
export function openGcm(
  { cipher, key, iv }: CipherKey,
  sealed: Uint8Array,
  tagLength: number,
): Uint8Array | null {
  const decipher = createDecipheriv(cipher.name as CipherGCMTypes, key, iv, { authTagLength: tagLength });
  decipher.setAuthTag(sealed.subarray(-tagLength));
  try {
    return Buffer.concat([decipher.update(sealed.subarray(0, -tagLength)), decipher.final()]);
  } catch {
    return null;
  }
}
