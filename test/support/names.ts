// Keystores on their way through `convert` and through the library.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convertKeystores } from '../../main/actions/export/convert';
import { exportEntries } from '../../main/actions/export/export-entries';
import { Pool } from '../../main/actions/workers/pool';
import { openKeystore } from '../../main/engine/open';
import { fixture, scratchFolder } from './paths';
import { exportChoices } from './workspace';

export const OUTPUT_PASSWORD = 'exported';

export const namesFile = (name) => fixture('field/names', name);

async function written(run, choices) {
  const path = join(scratchFolder(), 'output');
  const password = { kind: 'typed', value: OUTPUT_PASSWORD };
  const all = {
    format: 'pfx',
    grouping: 'one-file',
    password,
    ...choices,
    pfx: { iterations: 2, ...choices.pfx },
  };
  const { results } = await run(exportChoices(all), async () => ({ file: path, overwrite: false }));
  const bytes = readFileSync(path);
  const open = () => openKeystore(bytes, { passwords: [OUTPUT_PASSWORD] });
  return { path, bytes, open, warnings: results[0].warnings };
}

export function converted(keystores, choices = {}) {
  return written(
    (all, choose) =>
      convertKeystores(new Pool(), keystores, { choices: all, replaceKeychainItem: false }, choose),
    choices,
  );
}

/** Every entry of the library in one file, unless `ids` are given. */
export function exported(
  library,
  choices = {},
  ids = library.rows().map(({ id }) => id),
  sourcePasswords = [],
) {
  return written(
    (all, choose) => exportEntries(library.workspace, { ids, choices: all, sourcePasswords }, choose),
    choices,
  );
}
