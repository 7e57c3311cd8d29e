// RFC 1320.

const ROUNDS = [
  {
    mix: (x: number, y: number, z: number) => (x & y) | (~x & z),
    constant: 0,
    shifts: [3, 7, 11, 19],
    order: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
  },
  {
    mix: (x: number, y: number, z: number) => (x & y) | (x & z) | (y & z),
    constant: 0x5a827999,
    shifts: [3, 5, 9, 13],
    order: [0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15],
  },
  {
    mix: (x: number, y: number, z: number) => x ^ y ^ z,
    constant: 0x6ed9eba1,
    shifts: [3, 9, 11, 15],
    order: [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15],
  },
];

export function md4(data: Uint8Array): Uint8Array {
  const message = Buffer.alloc(Math.ceil((data.length + 9) / 64) * 64);
  message.set(data);
  message[data.length] = 0x80;
  message.writeUIntLE(data.length * 8, message.length - 8, 6);

  const state = Buffer.from('0123456789abcdeffedcba9876543210', 'hex');
  for (let at = 0; at < message.length; at += 64) {
    const before = [0, 4, 8, 12].map((offset) => state.readInt32LE(offset));
    let [a, b, c, d] = before as [number, number, number, number];
    for (const { mix, constant, shifts, order } of ROUNDS) {
      for (let step = 0; step < 16; step++) {
        const sum = (a + mix(b, c, d) + message.readInt32LE(at + 4 * order[step]!) + constant) | 0;
        const shift = shifts[step % 4]!;
        [a, b, c, d] = [d, (sum << shift) | (sum >>> (32 - shift)), b, c];
      }
    }
    [a, b, c, d].forEach((word, index) => state.writeInt32LE((word + before[index]!) | 0, 4 * index));
  }
  return state;
}
