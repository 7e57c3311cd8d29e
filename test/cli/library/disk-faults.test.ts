import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../../support/command';
import { CLI, fixture, scratchFolder } from '../../support/paths';
import { run } from '../../support/tools';
import { storedFiles, writeIdentities } from '../../support/workspace';

async function withLibrary() {
  const [cli, folder] = [commandLine(), scratchFolder()];
  const [first, second, third] = await writeIdentities(folder, 3);
  cli.must('import', first.path, '--unlock', 'pass:library');
  const unlock = ['--unlock', `pass:${cli.must('recovery-key', '--unlock', 'pass:library').text.trim()}`];
  const writes = {
    import: ['import', second.path, third.path, ...unlock],
    edit: ['edit', first.id, '--name', 'changed'],
    remove: ['remove', first.id],
    'library-password': ['library-password', '--passout', 'pass:other', ...unlock],
  };
  return { ...cli, first, unlock, writes, before: storedFiles(cli.home) };
}

describe('a failing disk', () => {
  it.each([
    ['writeFileSync', 'ENOSPC', /disk is full/],
    ['fsync', 'EIO', /disk reported a fault/],
    ['openSync', 'EROFS', /read-only/],
  ])('(%s: %s) gives a clear error and changes nothing', async (call, code, message) => {
    const { start, home, writes, before } = await withLibrary();
    for (const [name, args] of Object.entries(writes)) {
      expect(await start(args, { call, code }).ended, name).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(message),
      });
      expect(storedFiles(home), name).toEqual(before);
    }
  });

  it('that fills between the two copies of the key slots changes neither', async () => {
    const { start, home, writes, before } = await withLibrary();
    expect(
      (await start(writes['library-password'], { call: 'writeFileSync', code: 'ENOSPC', after: 1 }).ended)
        .status,
    ).toBe(1);
    expect(storedFiles(home)).toEqual(before);
  });

  it('leaves the file that an export would have replaced', async () => {
    const [{ start, first, unlock }, folder] = [await withLibrary(), scratchFolder()];
    const out = join(folder, 'key.pem');
    writeFileSync(out, 'precious');
    const args = ['export', first.id, '--format', 'pem', '--unencrypted', '--force', '--out', out, ...unlock];
    expect((await start(args, { call: 'writeFileSync', code: 'ENOSPC' }).ended).status).toBe(1);
    expect([readdirSync(folder), readFileSync(out, 'utf8')]).toEqual([['key.pem'], 'precious']);
  });
});

describe('a rename that fails, as under a virus scanner', () => {
  it('is tried again, and reported if it goes on failing', async () => {
    const { start, home, list, writes, before } = await withLibrary();
    const stuck = await start(writes.edit, { call: 'renameSync', code: 'EBUSY' }).ended;
    expect(stuck).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('another program is using it'),
    });
    expect(storedFiles(home)).toEqual(before);
    expect((await start(writes.edit, { call: 'renameSync', code: 'EPERM', times: 4 }).ended).status).toBe(0);
    expect(list()).toMatchObject([{ name: 'changed' }]);
  });
});

// A private mount namespace gives a real small disk. Where the kernel allows none, the injected faults above remain.
const canMount = () => {
  try {
    return run('unshare', ['-rm', 'true']).status === 0;
  } catch {
    return false;
  }
};

describe.runIf(canMount())('a real file system', () => {
  it.each([
    ['full', 'cat /dev/zero > "$DISK/filler" 2>/dev/null', /disk is full/],
    ['read-only', 'mount -o remount,ro,bind "$DISK"', /read-only/],
  ])('that is %s refuses an import clearly, and still lists and exports', async (_, spoil, message) => {
    const { home, first, unlock, before } = await withLibrary();
    const [disk, after] = [scratchFolder(), join(scratchFolder(), 'after')];
    const script = `
      mount -t tmpfs -o size=256k none "$DISK" && cp -r "$FROM" "$KEYFOLD_HOME" || exit 9
      ${spoil}
      "$NODE" "$CLI" import "$NEW" --passin pass:secret "$@"; echo "import: $?"
      "$NODE" "$CLI" export "$ID" --format pem --unencrypted --out - "$@"
      cp -r "$KEYFOLD_HOME" "$AFTER"`;
    const paths = {
      DISK: disk,
      FROM: home,
      AFTER: after,
      KEYFOLD_HOME: join(disk, 'library'),
      NEW: fixture('cases/modern.p12'),
    };
    const env = { ...process.env, ...paths, NODE: process.execPath, CLI, ID: first.id };
    const { text, stderr } = run('unshare', ['-rm', 'sh', '-c', script, 'sh', ...unlock], { env });
    expect(stderr).toMatch(message);
    expect(text).toContain(`import: 1\n${first.pem}`);
    expect(storedFiles(after)).toEqual(before);
  });
});
