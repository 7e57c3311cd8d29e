import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app } from 'electron';

/**
 * Keeps Chromium's own files out of the library. The single-instance lock lives in the profile, so each
 * library has its own and two libraries can be open at once.
 */
export function chooseProfile(): string {
  const home = process.env.KEYFOLD_HOME;
  const suffix = home ? `-${createHash('sha256').update(resolve(home)).digest('hex').slice(0, 16)}` : '';
  const folder = join(app.getPath('appData'), 'Keyfold', `profile${suffix}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  app.setPath('userData', folder);
  app.setPath('sessionData', folder);
  return folder;
}
