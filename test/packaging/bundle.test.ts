import { readFileSync, readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { prebuildKernels } from '../../main/engine/crypto/lanes/prebuilt';
import { CLI, ROOT } from '../support/paths';

/** The packages that a built script can load, through any of its chunks. */
function packagesLoadedBy(script, seen = new Set()) {
  if (seen.has(script)) return [];
  seen.add(script);
  const names = [...readFileSync(script, 'utf8').matchAll(/\b(?:require|import)\(["`]([^"`]+)["`]\)/g)].map(
    ([, name]) => name,
  );
  return names.flatMap((name) =>
    name.startsWith('.') ? packagesLoadedBy(join(dirname(script), name), seen) : name,
  );
}

it.each([
  ['cli.js', ['keytar', 'koffi']],
  ['worker.js', []],
  ['index.js', ['electron', 'keytar', 'koffi']],
])('%s needs only Node and %j', (script, expected) => {
  const packages = packagesLoadedBy(join(dirname(CLI), script)).filter((name) => !isBuiltin(name));
  expect([...new Set(packages)].sort()).toEqual(expected);
});

it.each([
  ['main', 'node-forge'],
  ['renderer', 'pinia'],
])('the %s bundle carries the licence of %s', (bundle, name) => {
  expect(readFileSync(join(ROOT, 'out', bundle, 'THIRD-PARTY-LICENSES.md'), 'utf8')).toContain(`## ${name} `);
});

// Without them everything still works, only more slowly.
it.each(Object.entries(prebuildKernels()))('the %s kernel is built in', (_hash, base64) => {
  const chunks = join(dirname(CLI), 'chunks');
  const holders = readdirSync(chunks).filter(
    (name) => name.endsWith('.js') && readFileSync(join(chunks, name)).includes(base64),
  );
  expect(holders).toHaveLength(1);
});
