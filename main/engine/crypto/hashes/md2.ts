// RFC 1319, with erratum 555 (the checksum is XORed, not assigned).

const PI_SUBST = Buffer.from(
  '292e43c9a2d87c013d3654a1ecf0061362a705f3c0c7738c98932bd9bc4c82ca' +
    '1e9b573cfdd4e01667426f188a17e512be4ec4d6da9ede49a0fbf58ebb2fee7a' +
    'a968799115b2073f94c210890b225f21807f5d9a5a903227353ecce7bff79703' +
    'ff1930b348a5b5d1d75e922aac56aac64fb838d296a47db676fc6be29c7404f1' +
    '459d705964718720865bcf65e62da8021b6025adaeb0b9f61c46616934407e0f' +
    '5547a323dd51af3ac35cf9cebac5ea262c530d6e85288409d3dfcdf441814d52' +
    '6adc37c86cc1abfa24e17b080cbdb14a7888958be363e86de9cbd5fe3b001d39' +
    'f2efb70e6658d0e4a67772f8eb754b0a314450b48fed1f1adb998d339f118314',
  'hex',
);

export function md2(data: Uint8Array): Uint8Array {
  const padding = 16 - (data.length % 16);
  const checksumAt = data.length + padding;
  const message = new Uint8Array(checksumAt + 16).fill(padding, data.length, checksumAt);
  message.set(data);
  for (let i = 0, last = 0; i < checksumAt; i++)
    last = message[checksumAt + (i % 16)]! ^= PI_SUBST[message[i]! ^ last]!;

  const state = new Uint8Array(48);
  for (let at = 0; at < message.length; at += 16) {
    for (let i = 0; i < 16; i++) {
      state[16 + i] = message[at + i]!;
      state[32 + i] = message[at + i]! ^ state[i]!;
    }
    for (let round = 0, last = 0; round < 18; round++) {
      for (let i = 0; i < 48; i++) last = state[i]! ^= PI_SUBST[last]!;
      last = (last + round) & 0xff;
    }
  }
  return state.slice(0, 16);
}
