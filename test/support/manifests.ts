import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, fixture } from './paths';

function load(folder) {
  const manifest = join(folder, 'manifest.json');
  if (!existsSync(manifest)) return [];
  return JSON.parse(readFileSync(manifest, 'utf8')).map((entry) => ({
    ...entry,
    path: join(folder, entry.file),
    passwords: [
      entry.password,
      entry.macPassword,
      entry.keyPassword,
      ...Object.values(entry.keyPasswords ?? {}),
    ].filter((password) => typeof password === 'string' && password !== ''),
  }));
}

/** Files with the result that a correct reader gives. The corpus is other projects' files, and may be absent. */
export const SAMPLES = {
  cases: load(fixture('cases')),
  kinds: load(fixture('kinds')),
  corpus: load(join(ROOT, '../shared/corpus')),
};
