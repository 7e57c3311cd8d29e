/** As long as `data`; `mask` is at least that long. */
export function xor(data: Uint8Array, mask: Uint8Array): Uint8Array {
  const result = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) result[i] = data[i]! ^ mask[i]!;
  return result;
}
