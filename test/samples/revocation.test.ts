// NIST's PKITS tests of revocation. They are another project's files, and may be absent.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkEntries } from '../../main/actions/online/check';
import { sha256Hex } from '../../main/engine/bytes';
import { ROOT } from '../support/paths';
import { testLibrary } from '../support/workspace';

const FOLDER = join(ROOT, '../shared/revocation');

it.skipIf(!existsSync(FOLDER))('gives an allowed status in each of NIST’s revocation tests', async () => {
  const tests = JSON.parse(readFileSync(join(FOLDER, 'manifest.json'), 'utf8'));
  const library = testLibrary();
  await library.import(join(FOLDER, 'certs'));
  const ids = tests.map(({ file }) => sha256Hex(readFileSync(join(FOLDER, file))).slice(0, 24));
  const { results } = await checkEntries(library.workspace, {
    ids,
    network: null,
    listPaths: [join(FOLDER, 'crls')],
  });
  expect(results).toHaveLength(tests.length);
  const found = tests.map((test, index) => ({ ...test, ...results[index] }));
  expect(found.filter(({ allowed, status }) => !allowed.includes(status))).toEqual([]);
});
