import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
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
  ['cli.js', ['keytar']],
  ['worker.js', []],
  ['index.js', ['electron', 'keytar']],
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
