import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine, jsonLines } from '../../support/command';
import { namesFile } from '../../support/names';
import { scratchFolder } from '../../support/paths';

const UNLOCK = ['--unlock', 'pass:library'];
const PASSIN = ['--passin', 'pass:secret'];
const OUTPUT = ['--passout', 'pass:secret', '--profile', 'compatible', ...UNLOCK];

describe('keyfold export with several entries', () => {
  it('writes one file, or a file each', () => {
    const { must, keyfold, list } = commandLine();
    must('import', namesFile('two-named-keys.p12'), ...PASSIN, ...UNLOCK);
    const ids = list().map(({ id }) => id);
    const aliasesIn = (...files) =>
      jsonLines(must('inspect', ...files, ...PASSIN, '--json').text).map(({ keys }) =>
        keys.flatMap((key) => key.aliases).sort(),
      );

    const file = join(scratchFolder(), 'both.pfx');
    expect(must('export', ...ids, '--format', 'pfx', '--out', file, ...OUTPUT).stderr).toBe('');
    expect(aliasesIn(file)).toEqual([['encryptionkey', 'signaturekey']]);

    const folder = join(scratchFolder(), 'each');
    const { text } = must('export', ...ids, '--each', '--format', 'jks', '--out', folder, ...OUTPUT);
    expect(text.trim().split('\n').sort()).toEqual(readdirSync(folder).sort());
    const files = readdirSync(folder).map((name) => join(folder, name));
    expect(aliasesIn(...files).sort()).toEqual([['encryptionkey'], ['signaturekey']]);

    const kept = join(scratchFolder(), 'kept.jks');
    must('export', ...ids, '--format', 'jks', '--keep-password', '--out', kept, ...UNLOCK);
    expect(aliasesIn(kept)).toEqual([['encryptionkey', 'signaturekey']]);

    must('import', kept, ...PASSIN, ...UNLOCK);
    const second = join(scratchFolder(), 'second');
    must('export', ids[0], '--format', 'original', '--source', '2', '--out', second, ...UNLOCK);
    expect(readFileSync(second)).toEqual(readFileSync(kept));

    must('import', namesFile('cross-signed-old-root.pem'), ...UNLOCK);
    const all = list().map(({ id }) => id);
    const keys = scratchFolder();
    const partly = keyfold('export', ...all, '--each', '--format', 'pkcs8', '--out', keys, ...OUTPUT);
    expect([partly.status, readdirSync(keys).length]).toEqual([1, 2]);
    expect(partly.stderr).toContain('There is no private key');
  });

  it.each([
    [['--format', 'pfx', '--name', 'x'], '--name is for one entry'],
    [['--format', 'pfx', '--source', '1'], '--source is for the original'],
    [['--format', 'original'], 'Give --each'],
    [['--format', 'pem', '--each'], '--each needs a folder'],
  ])('refuses %j', (options, message) => {
    const { status, stderr } = commandLine().keyfold('export', 'a', 'b', '--out', '-', ...options);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
