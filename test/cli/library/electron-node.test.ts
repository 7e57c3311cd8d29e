// Each library that loads lazily is a chance to need something that only the newer Node has.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { commandLine } from '../../support/command';
import { RUNTIMES } from '../../support/electron';
import { CLI, fixture, scratchFolder } from '../../support/paths';
import { mustRun } from '../../support/tools';
import { writeIdentities } from '../../support/workspace';

it('imports a ZIP with a password list on workers, and reports on Electron’s Node as on Node', async () => {
  const [{ home, must }, folder] = [commandLine(), scratchFolder()];
  const { program, env } = RUNTIMES.find(({ name }) => name === 'Electron');
  const onElectron = (...args) =>
    mustRun(program, [CLI, ...args], { env: { ...process.env, ...env, KEYFOLD_HOME: home } });
  const [{ id }] = await writeIdentities(folder, 110);
  writeFileSync(
    join(folder, 'sent.zip'),
    zipSync({ 'Müller.pfx': readFileSync(fixture('cases/password-nfd.p12')) }),
  );
  writeFileSync(join(folder, 'list.csv'), 'Müller.pfx;café', 'latin1');
  const unlock = ['--unlock', 'pass:library'];
  expect(onElectron('import', folder, '--passwords', join(folder, 'list.csv'), ...unlock)).toMatchObject({
    text: expect.stringContaining('111 imported'),
    // The runtime has nothing of its own to say.
    stderr: expect.stringMatching(/^Warning: .*Müller.*\nThis is a new library.*\n$/),
  });

  const withoutTimeOfWriting = (text) => text.replace(/DTSTAMP:.*/g, '');
  for (const args of [
    ['list'],
    ['list', '--json'],
    ['list', '--csv'],
    ['list', '--ics'],
    ['show', id],
    ['verify', ...unlock],
  ]) {
    expect(withoutTimeOfWriting(onElectron(...args).text), args.join(' ')).toBe(
      withoutTimeOfWriting(must(...args).text),
    );
  }
});
