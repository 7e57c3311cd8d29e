// GB/T 32907-2016.
import { fromWords, rotateLeft, toWords } from '../words';
import { type BlockCipher, withSubkeys } from './block';

const SBOX = Buffer.from(
  'd690e9fecce13db716b614c228fb2c052b679a762abe04c3aa44132649860699' +
    '9c4250f491ef987a33540b43edcfac62e4b31ca9c908e89580df94fa758f3fa6' +
    '4707a7fcf37317ba83593c19e6854fa8686b81b27164da8bf8eb0f4b70569d35' +
    '1e240e5e6358d1a225227c3b01217887d40046579fd327524c3602e7a0c4c89e' +
    'eabf8ad240c738b5a3f7f2cef96115a1e0ae5da49b341a55ad933230f58cb1e3' +
    '1df6e22e8266ca60c02923ab0d534e6fd5db3745defd8e2f03ff6a726d6c5b51' +
    '8d1baf92bbddbc7f11d95c411f105ad80ac13188a5cd7bbd2d74d012b8e5b4b0' +
    '8969974a0c96777e65b9f109c56ec68418f07dec3adc4d2079ee5f3ed7cb3948',
  'hex',
);
const FK = [0xa3b1bac6, 0x56aa3350, 0x677d9197, 0xb27022dc];
const CK = toWords(new Uint8Array(128).map((_, i) => 7 * i));

/** The key schedule and the cipher are one recurrence with different rotations. Returns the 32 words that follow. */
function recur(start: number[], keys: ArrayLike<number>, rotations: number[]): number[] {
  const words = [...start];
  for (let i = 0; i < 32; i++) {
    const input = fromWords([words[i + 1]! ^ words[i + 2]! ^ words[i + 3]! ^ keys[i]!]);
    const substituted = input.reduce((word, byte) => (word << 8) | SBOX[byte]!, 0);
    words.push(
      rotations.reduce((word, bits) => word ^ rotateLeft(substituted, bits), words[i]! ^ substituted),
    );
  }
  return words.slice(4);
}

function rounds(keys: number[], view: DataView, at: number): void {
  const block = [0, 4, 8, 12].map((offset) => view.getInt32(at + offset));
  const words = recur(block, keys, [2, 10, 18, 24]);
  for (let i = 0; i < 4; i++) view.setInt32(at + 4 * i, words[31 - i]!);
}

export function sm4(key: Uint8Array): BlockCipher {
  const start = [...toWords(key)].map((word, i) => word ^ FK[i]!);
  const keys = recur(start, CK, [13, 23]);
  return withSubkeys(16, rounds, keys, [...keys].reverse());
}
