import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { sweepLeftovers, withPrivateFolder } from '../../../main/platform/system-store/private-folder';
import { scratchFolder } from '../../support/paths';

afterEach(() => vi.unstubAllEnvs());

it('sweeps what a dead process left, and nothing that is in use or not Keyfold’s', async () => {
  const root = scratchFolder();
  vi.stubEnv('XDG_RUNTIME_DIR', root);
  const dead = spawnSync(process.execPath, ['-e', '']).pid;
  const reusedId = `keyfold-store-${process.pid}-old`;
  for (const name of [`keyfold-store-${dead}-abc`, reusedId, `other-${dead}-abc`]) {
    mkdirSync(join(root, name));
    writeFileSync(join(root, name, 'identity.p12'), 'x');
  }
  utimesSync(join(root, reusedId), 0, 0);

  await withPrivateFolder(async (inUse) => {
    await sweepLeftovers();
    expect(readdirSync(root).sort()).toEqual([basename(inUse), `other-${dead}-abc`]);
  });
});

it('says so when there is nowhere to put a temporary folder', async () => {
  vi.stubEnv('XDG_RUNTIME_DIR', join(scratchFolder(), 'missing'));
  await sweepLeftovers();
  await expect(withPrivateFolder(async () => undefined)).rejects.toThrow('cannot make a temporary folder');
});
