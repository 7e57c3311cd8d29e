import { randomBytes } from 'node:crypto';
import { accessSync, constants } from 'node:fs';
import { delimiter } from 'node:path';
import { ioError } from '../../../files/io-error';
import type { Flags } from '../flags/flags';
import { writeOutput } from './output';

const SEED_BYTES = 1024;

export function requireSeedFiles(flags: Flags<'rand'>): void {
  for (const path of flags.values('rand').flatMap((list) => list.split(delimiter))) {
    try {
      accessSync(path, constants.R_OK);
    } catch (error) {
      throw ioError('read', path, error);
    }
  }
}

export async function writeRandomFile(flags: Flags<'writerand'>): Promise<void> {
  const path = flags.value('writerand');
  if (path !== undefined) await writeOutput({ path, parts: [randomBytes(SEED_BYTES)], ownerOnly: true });
}
