import { join } from 'node:path';
import * as v from 'valibot';
import { hasCode } from '../../engine/errors';
import { replaceFiles } from '../../files/atomic-file';
import { readIfPresent } from '../../files/folders';
import { unwrap, wrap } from '../disk/envelope';
import { PasswordSlot } from './password-slot';

/** Two equal copies, so that damage to one file costs nothing. */
export const SLOT_FILES = ['library.json', 'library.copy.json'];

const KeySlots = v.object({
  id: v.string(),
  /** Rises with each change: after a crash between the two files, the higher one counts. */
  revision: v.number(),
  /** Null where the key is in the OS keychain. */
  password: v.nullable(PasswordSlot),
  /** Set from the moment a password takes over until the keychain's item is known to be gone. */
  keychainItemLeft: v.boolean(),
  recoveryKeySaved: v.boolean(),
});
export type KeySlots = v.InferOutput<typeof KeySlots>;

export interface SlotState {
  slots: KeySlots | null;
  /** Whether either file is there, readable or not. */
  present: boolean;
  /** The files that are missing, damaged or out of date. */
  unsound: string[];
}

function readCopy(path: string): KeySlots | 'missing' | 'damaged' {
  try {
    const bytes = readIfPresent(path);
    return bytes ? unwrap(bytes, KeySlots) : 'missing';
  } catch (error) {
    if (hasCode(error, 'damaged', 'io')) return 'damaged';
    throw error;
  }
}

export function readKeySlots(folder: string): SlotState {
  const copies = SLOT_FILES.map((name) => readCopy(join(folder, name)));
  const [slots = null] = copies
    .filter((copy) => typeof copy === 'object')
    .sort((a, b) => b.revision - a.revision);
  const unsound = SLOT_FILES.filter((_, index) => {
    const copy = copies[index];
    return typeof copy !== 'object' || copy.revision !== slots?.revision;
  });
  return { slots, present: copies.some((copy) => copy !== 'missing'), unsound };
}

export async function writeKeySlots(folder: string, slots: KeySlots): Promise<void> {
  const bytes = wrap({ ...slots, revision: slots.revision + 1 });
  await replaceFiles(SLOT_FILES.map((name) => ({ path: join(folder, name), bytes, ownerOnly: true })));
}
