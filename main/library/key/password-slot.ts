import { randomBytes, scrypt } from 'node:crypto';
import * as v from 'valibot';
import { KeyfoldError } from '../../engine/errors';
import { LIMITS } from '../../engine/limits';
import { KEY_BYTES, type LibraryKey, libraryKeyFrom } from './library-key';
import { seal, unseal } from './sealing';

/** One of OWASP's equivalent settings for scrypt; this one needs 64 MiB. */
const COST = { N: 2 ** 16, r: 8, p: 2 };
const BINDING = 'keyfold library key 1';

const count = (max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(max));

export const PasswordSlot = v.object({
  kdf: v.literal('scrypt'),
  N: count(2 ** 20),
  r: count(32),
  p: count(16),
  salt: v.string(),
  sealedKey: v.string(),
});
export type PasswordSlot = v.InferOutput<typeof PasswordSlot>;

function derive(password: string, { N, r, p, salt }: Omit<PasswordSlot, 'sealedKey'>): Promise<Buffer> {
  // NFC, because one accent can be typed in two ways.
  const text = password.normalize('NFC');
  return new Promise((resolve, reject) => {
    scrypt(
      text,
      Buffer.from(salt, 'base64'),
      KEY_BYTES,
      { N, r, p, maxmem: LIMITS.scryptBytes },
      (error, key) => (error ? reject(error) : resolve(key)),
    );
  });
}

export async function createPasswordSlot(key: LibraryKey, password: string): Promise<PasswordSlot> {
  if (!password)
    throw new KeyfoldError('invalid', 'The library password cannot be empty.', { field: 'password' });
  const slot = { kdf: 'scrypt' as const, ...COST, salt: randomBytes(16).toString('base64') };
  return { ...slot, sealedKey: seal(await derive(password, slot), key.secret.export(), BINDING) };
}

export async function openPasswordSlot(slot: PasswordSlot, password: string): Promise<LibraryKey | null> {
  const bytes = unseal(await derive(password, slot), slot.sealedKey, BINDING);
  return bytes && libraryKeyFrom(bytes);
}
