import { join } from 'node:path';
import { expect, it } from 'vitest';
import { NO_KEYRING } from '../../../scripts/session/keyring.mjs';
import { commandLine } from '../../support/command';
import { CLI, fixture, scratchFolder } from '../../support/paths';
import { TERMINAL_TOOLS, onTerminal, quoted } from '../../support/terminal';
import { describeWith } from '../../support/tools';

function type(home, args, dialogue) {
  const line = [process.execPath, CLI, ...args].map(quoted).join(' ');
  return onTerminal(
    line,
    dialogue.map(([question, answer]) => [question, `${answer}\r`]),
    { env: { ...NO_KEYRING, KEYFOLD_HOME: home } },
  );
}

describeWith(TERMINAL_TOOLS, 'on a terminal', () => {
  it('import and export ask for what they need, let the user retry, and echo nothing', async () => {
    const { home, list, must } = commandLine();
    const files = ['modern.p12', 'key-p-256.p12'].map((name) => fixture('cases', name));
    const imported = await type(
      home,
      ['import', ...files, '--no-remember'],
      [
        ['Password for modern.p12', 'mistake'],
        ['Password for modern.p12', 'secret'],
        ['New library password', 'chosen'],
        [': ', 'chosen'],
      ],
    );
    expect([imported.status, list().length]).toEqual([0, 2]);
    expect(imported.screen).toContain('That password is wrong.');

    const out = join(scratchFolder(), 'out.pfx');
    const exported = await type(
      home,
      ['export', list()[0].id, '--format', 'pfx', '--out', out],
      [
        ['Password for the output', 'outgoing'],
        [': ', 'outgoing'],
        ['Library password', 'mistake'],
        ['Library password', 'chosen'],
        ['Password for “', 'secret'],
      ],
    );
    expect(exported.status).toBe(0);
    expect(must('inspect', out, '--passin', 'pass:outgoing').text).toContain('Private key');
    expect(imported.screen + exported.screen).not.toMatch(/mistake|secret|chosen|outgoing/);
  });

  it('inspect asks for a second part by name, and gives up on an empty answer', async () => {
    const { home } = commandLine();
    const file = fixture('cases/key-password.jceks');
    const opened = await type(
      home,
      ['inspect', file],
      [
        ['Password for /', 'secret'],
        ['Password for the ', 'another'],
      ],
    );
    expect(opened).toMatchObject({ status: 0, screen: expect.stringContaining('Private key: RSA') });
    expect((await type(home, ['inspect', file], [['Password for /', '']])).status).toBe(1);
  });
});
