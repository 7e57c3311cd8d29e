// On Windows, the rmSync of Node 23 to 24.13.0 does nothing where a path has a non-ASCII letter.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { removeFile } from '../../../main/files/atomic-file';
import { WriteLock } from '../../../main/library/disk/write-lock';
import { removeTree } from '../../../scripts/runtime/remove-tree.mjs';
import { scratchFolder } from '../../support/paths';

let folder;

beforeEach(() => {
  folder = join(scratchFolder(), 'Zoë');
  fs.mkdirSync(join(folder, 'locks'), { recursive: true });
  vi.spyOn(fs, 'rmSync').mockImplementation(() => undefined);
  syncBuiltinESMExports();
});

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

it('removes a file, and does not mind if it is gone', async () => {
  const path = join(folder, 'bundle');
  fs.writeFileSync(path, '');
  await removeFile(path);
  expect(fs.existsSync(path)).toBe(false);
  await removeFile(path);
});

it('leaves no lock ticket behind, neither its own nor a stale one', async () => {
  const stale = join(folder, 'locks', '00000000-1-0000000000000000');
  fs.writeFileSync(stale, '');
  fs.utimesSync(stale, 0, 0);
  await new WriteLock(folder).hold(async () => undefined);
  expect(fs.readdirSync(join(folder, 'locks'))).toEqual([]);
});

it('removes a folder, but not what a link in it leads to', () => {
  const outside = scratchFolder();
  fs.writeFileSync(join(outside, 'kept'), '');
  fs.symlinkSync(outside, join(folder, 'locks', 'link'), 'junction');
  removeTree(folder);
  expect(fs.existsSync(folder)).toBe(false);
  expect(fs.readdirSync(outside)).toEqual(['kept']);
  removeTree(folder);
});
