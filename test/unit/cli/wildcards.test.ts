import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { afterAll, afterEach, expect, it, vi } from 'vitest';
import { defineCommand } from '../../../main/cli/arguments';

const folder = mkdtempSync(join(tmpdir(), 'keyfold-wildcards-'));
for (const name of ['b.pfx', 'A.PFX', 'a.pfx.bak', 'apfx', 'key (1).p12', 'key [2].p12', 'Zoë.p12'])
  writeFileSync(join(folder, name), '');

afterEach(() => vi.unstubAllGlobals());
afterAll(() => rmSync(folder, { recursive: true }));

async function operandsOn(platform, typed, arePaths = true) {
  vi.stubGlobal('process', { ...process, platform });
  const run = vi.fn();
  const spec = { usage: '', description: '', operands: { min: 1, max: Infinity, arePaths }, options: {} };
  await defineCommand(spec, run)([folder + sep + typed]);
  return run.mock.calls[0][1].map((path) => path.slice(folder.length + 1));
}

it.each([
  ['*.pfx', ['A.PFX', 'b.pfx']],
  ['zo?.p12', ['Zoë.p12']],
  ['key (?).*', ['key (1).p12']],
  ['key [2]**', ['key [2].p12']],
  ['*.jks', ['*.jks']],
  ['missing/*.pfx', ['missing/*.pfx']],
  ['B.pfx', ['B.pfx']],
])('expands %s on Windows', async (typed, names) => {
  expect(await operandsOn('win32', typed)).toEqual(names);
});

it('leaves wildcards alone where the shell expands them, and in operands that are no paths', async () => {
  expect(await operandsOn('darwin', '*.pfx')).toEqual(['*.pfx']);
  expect(await operandsOn('win32', '*.pfx', false)).toEqual(['*.pfx']);
});
