import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../../support/command';
import { RUNTIMES } from '../../support/electron';
import { CLI, fixture, scratchFolder } from '../../support/paths';
import { describeWith, mustRun } from '../../support/tools';
import { storedFiles, writeIdentities } from '../../support/workspace';

const UNLOCK = ['--unlock', 'pass:library'];

async function withBackup({ program, env } = RUNTIMES[0]) {
  const [cli, folder] = [commandLine(), scratchFolder()];
  const [first, second] = await writeIdentities(folder, 2);
  cli.must(
    'import',
    first.path,
    second.path,
    fixture('cases/modern.p12'),
    '--passin',
    'pass:secret',
    '--tag',
    'old',
    ...UNLOCK,
  );
  const file = join(folder, 'backup.age');
  const onRuntime = (home, ...args) =>
    mustRun(program, [CLI, ...args, ...UNLOCK], { env: { ...process.env, ...env, KEYFOLD_HOME: home } });
  onRuntime(cli.home, 'backup', file, '--passout', 'pass:phrase');
  return { ...cli, folder, file, first, second, onRuntime };
}

describe('a backup', () => {
  it.each(RUNTIMES)(
    'restores whole into a new library on $name, remembered passwords included',
    async (runtime) => {
      const { file, list, onRuntime } = await withBackup(runtime);
      const other = commandLine();
      expect(onRuntime(other.home, 'restore', file, '--passin', 'pass:phrase').text).toBe(
        '3 added, 0 updated, 0 already here.\n',
      );
      expect(other.list()).toEqual(list());
      const { id } = list().find((row) => row.keyLabel.startsWith('RSA'));
      expect(
        other.must('export', id, '--format', 'pkcs8', '--unencrypted', '--out', '-', ...UNLOCK).text,
      ).toContain('PRIVATE KEY');
    },
  );

  it('merges field by field, and never overwrites newer work', async () => {
    const [{ must, list }, other, folder] = [commandLine(), commandLine(), scratchFolder()];
    const [[first, second], file] = [await writeIdentities(folder, 3), join(folder, 'backup.age')];
    for (const run of [must, other.must]) run('import', folder, '--tag', 'old', ...UNLOCK);
    must('edit', first.id, '--name', 'Earlier name', '--notes', 'Only here');
    other.must('edit', first.id, '--name', 'Later name');
    other.must('remove', second.id);
    must('backup', file, '--passout', 'pass:phrase', ...UNLOCK);
    expect(other.must('restore', file, '--passin', 'pass:phrase', ...UNLOCK).text).toBe(
      '0 added, 1 updated, 2 already here.\n',
    );
    expect(other.list('name')).toMatchObject([{ name: 'Later name', notes: 'Only here', tags: ['old'] }]);
    expect([other.list('--trash').map((row) => row.id), list('--trash')]).toEqual([[second.id], []]);
  });

  it('tells a wrong passphrase from damage and from another kind of file, and changes nothing', async () => {
    const [{ keyfold, must, home }, folder, file] = [
      commandLine(),
      scratchFolder(),
      fixture('library-v1/backup.age'),
    ];
    must('import', fixture('cases/ec-parameters.key'), ...UNLOCK);
    const [before, cut] = [storedFiles(home), join(folder, 'cut')];
    writeFileSync(cut, readFileSync(file).subarray(0, -20));
    const failure = (path, passphrase) => keyfold('restore', path, '--passin', passphrase, ...UNLOCK);
    expect(failure(file, 'pass:guess')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not the backup’s passphrase'),
    });
    expect(failure(cut, 'pass:fixture passphrase')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cut short'),
    });
    expect(failure(fixture('cases/modern.p12'), 'pass:fixture passphrase').stderr).toContain(
      'not a Keyfold backup',
    );
    expect(storedFiles(home)).toEqual(before);
  });
});

describeWith(['age', 'python3'], 'a backup without Keyfold', () => {
  // age reads a passphrase only from a terminal.
  const ON_TERMINAL = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execvp(sys.argv[1], sys.argv[1:])
seen = b''
while b'passphrase' not in seen: seen += os.read(terminal, 999)
os.write(terminal, b'phrase\\n')
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;

  it('opens with age and any ZIP tool, and has the original files', async () => {
    const { file, folder } = await withBackup();
    const [zip, unpacked] = [join(folder, 'backup.zip'), join(folder, 'unpacked')];
    mustRun('python3', ['-c', ON_TERMINAL, 'age', '--decrypt', '--output', zip, file]);
    mustRun('python3', ['-m', 'zipfile', '-e', zip, unpacked]);
    const { bundles } = JSON.parse(readFileSync(join(unpacked, 'manifest.json'), 'utf8'));
    const modern = bundles.find((bundle) => bundle.path.endsWith('/modern.p12'));
    expect([bundles.length, modern.passwords]).toEqual([3, ['secret']]);
    expect(readFileSync(join(unpacked, modern.path))).toEqual(readFileSync(fixture('cases/modern.p12')));
  });
});
