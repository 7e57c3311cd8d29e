import { expect } from 'vitest';

const sortedHashes = (hashes) => hashes.filter(Boolean).sort();

/** `result` has the shape of a line of `keyfold inspect --json`. */
export function expectManifestResult(entry, result) {
  const wanted = entry.expect;
  if (wanted.error) {
    // The corpus gives a reason in place of a code.
    expect(result.error?.code).toBe(wanted.error.includes(' ') ? 'damaged' : wanted.error);
    if (wanted.says) expect(result.error.message).toContain(wanted.says);
    return;
  }
  expect(result.error).toBeUndefined();
  if (entry.format) expect(result.format).toBe(entry.format);
  expect(sortedHashes(result.certificates.map(({ sha256 }) => sha256))).toEqual([...wanted.certs].sort());
  expect(sortedHashes(result.keys.map(({ spkiSha256 }) => spkiSha256))).toEqual([...wanted.keys].sort());
  const keyOf = (hash) => result.keys.find(({ spkiSha256 }) => String(spkiSha256) === hash);
  for (const [key, certificate] of Object.entries(wanted.pairs ?? {}))
    expect(keyOf(key).certificate).toBe(certificate);
  for (const [key, chain] of Object.entries(wanted.chains ?? {})) expect(keyOf(key).chain).toEqual(chain);
  for (const text of wanted.shows ?? []) expect(JSON.stringify(result)).toContain(text);
  if (wanted.warns) expect(result.warnings.join('\n')).toContain(wanted.warns);
}
