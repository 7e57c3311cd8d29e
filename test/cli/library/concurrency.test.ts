import { describe, expect, it } from 'vitest';
import { commandLine, jsonLines } from '../../support/command';
import { scratchFolder } from '../../support/paths';
import { writeIdentities } from '../../support/workspace';

const UNLOCK = ['--unlock', 'pass:library'];

describe('several commands at once', () => {
  it('create one library, store a file once, and lose no edit and no line of history', async () => {
    const { start, list, must } = commandLine();
    const [shared, ...own] = await writeIdentities(scratchFolder(), 5);
    const together = async (commands) =>
      (await Promise.all(commands.map((args) => start(args).ended))).map(
        ({ status, stderr }) => status && stderr,
      );

    expect(
      await together(
        own.map(({ path }, n) => ['import', path, shared.path, '--tag', `import ${n}`, ...UNLOCK]),
      ),
    ).toEqual([0, 0, 0, 0]);
    const tags = Array.from({ length: 8 }, (_, n) => `edit ${n}`);
    const edits = [...tags.map((tag) => ['--tag', tag]), ['--name', 'Renamed'], ['--notes', 'Noted']];
    expect(await together(edits.map((edit) => ['edit', shared.id, ...edit]))).toEqual(edits.map(() => 0));

    const [row] = list('Renamed');
    expect([row.notes, row.tags.sort()]).toEqual(['Noted', [...tags, ...own.map((_, n) => `import ${n}`)]]);
    const log = must('log', '--json');
    expect([
      jsonLines(log.text)
        .map(({ action, entry }) => `${action} ${entry}`)
        .sort(),
      log.stderr,
    ]).toEqual([[shared, ...own].map(({ id }) => `import ${id}`).sort(), '']);
    expect(must('verify', ...UNLOCK).text).toBe('Checked 5 files: all sound.\n');
  });
});
