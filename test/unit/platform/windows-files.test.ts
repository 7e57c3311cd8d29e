// File calls that answer as Windows does, where Wine answers as Linux does.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { basename, join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { replaceFiles } from '../../../main/files/atomic-file';
import { ensureFolder } from '../../../main/files/folders';
import { WriteLock } from '../../../main/library/disk/write-lock';
import { scratchFolder } from '../../support/paths';
import { makeIdentity, storedFiles, testLibrary } from '../../support/workspace';

const asWindows = () => vi.stubGlobal('process', Object.create(process, { platform: { value: 'win32' } }));

function failing(owner, name, code, when = (_path) => true) {
  const real = owner[name];
  vi.spyOn(owner, name).mockImplementation((path, ...rest) => {
    if (when(String(path))) throw Object.assign(new Error(code), { code });
    return real(path, ...rest);
  });
  syncBuiltinESMExports();
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

it('takes a drive’s root as it is, although it cannot be made', async () => {
  const root = scratchFolder();
  failing(fs, 'mkdirSync', 'EPERM');
  await expect(ensureFolder(root)).resolves.toBeUndefined();
  await expect(ensureFolder(join(root, 'new'))).rejects.toThrow('access was denied');
});

it('flushes a file again once it has its name', async () => {
  const folder = scratchFolder();
  asWindows();
  const opened = vi.spyOn(fs, 'openSync');
  await replaceFiles(['a', 'b'].map((name) => ({ path: join(folder, name), bytes: name, ownerOnly: true })));
  expect(opened.mock.calls.slice(2)).toEqual([
    [join(folder, 'b'), 'r+'],
    [folder, 'r+'],
  ]);
});

it.each(['statSync', 'unlinkSync'])('waits out a ticket that is being deleted (%s)', async (call) => {
  const folder = scratchFolder();
  const ticket = join(folder, 'locks', `00000000-1-${'0'.repeat(16)}`);
  fs.mkdirSync(join(folder, 'locks'));
  fs.writeFileSync(ticket, '');
  fs.utimesSync(ticket, 0, 0);
  let refusals = 3;
  asWindows();
  failing(fs, call, 'EPERM', (path) => basename(path) === basename(ticket) && refusals-- > 0);
  expect(await new WriteLock(folder).hold(async () => refusals)).toBe(-1);
});

it('writes nothing after a pause in which another writer took the lock', async () => {
  const library = testLibrary();
  await library.importText((await makeIdentity('Someone')).pem);
  const before = storedFiles(library.folder);
  const loseTheLock = () => fs.rmSync(join(library.folder, 'locks'), { recursive: true });
  await expect(library.workspace.change(loseTheLock)).rejects.toThrow('was paused');
  library.keychain.write = async () => loseTheLock();
  await expect(library.workspace.library.vault.setPassword(null)).rejects.toThrow('was paused');
  expect(storedFiles(library.folder)).toEqual(before);
});
