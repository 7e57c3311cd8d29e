import { readFileSync } from 'node:fs';
import { toFailure } from '../../../main/engine/errors';
import { openKeystore } from '../../../main/engine/open';
import { fixture } from '../../support/paths';

export const caseFile = (name) => readFileSync(fixture('cases', name));
export const kindFile = (name) => readFileSync(fixture('kinds', name));

export const open = (input, ...passwords) => openKeystore(Buffer.from(input), { passwords });

/** The failure to open, or undefined if it opens. */
export const failureOf = (input, ...passwords) => open(input, ...passwords).then(() => undefined, toFailure);

export async function hashesOf(input, ...passwords) {
  const { certificates, keys } = await open(input, ...passwords);
  return [...certificates.map(({ sha256 }) => sha256), ...keys.map(({ publicKey }) => publicKey?.spkiSha256)];
}

export function withBitFlipped(bytes, position) {
  const copy = Buffer.from(bytes);
  copy[position] ^= 1;
  return copy;
}
