import { describe, expect, it } from 'vitest';
import { RUNTIMES } from '../../support/electron';
import { CLI } from '../../support/paths';
import { CTRL_C, TERMINAL_TOOLS, onTerminal, quoted } from '../../support/terminal';
import { describeWith } from '../../support/tools';
import { useBench } from './support/material';

const once = (question, answer) => [[question, `${answer}\r`]];
const twice = (question, answer) => [...once(question, answer), ...once(`Verifying - ${question}`, answer)];

const MAC = 'Enter MAC Password:';
const IMPORT = 'Enter Import Password:';
const EXPORT = 'Enter Export Password:';
const PHRASE = 'Enter PEM pass phrase:';

describeWith(['openssl', ...TERMINAL_TOOLS], 'on a terminal', () => {
  const bench = useBench();
  const keyfoldOn = ({ program }) => `${quoted(program)} ${quoted(CLI)}`;
  const KEYFOLD = keyfoldOn(RUNTIMES[0]);
  const talk = (line, dialogue, env = {}) => onTerminal(line, dialogue, { cwd: bench.folder, env });
  const succeed = async (line, dialogue, env = {}) => {
    const { status, screen } = await talk(line, dialogue, env);
    expect(status, screen).toBe(0);
    return screen;
  };
  const clearKey = (name, password) => bench.must(`pkey -in ${name} -passin "pass:${password}"`).text;

  describe.each([
    ['OpenSSL', 'openssl', KEYFOLD],
    ['Keyfold', KEYFOLD, 'openssl'],
  ])('%s asks the same questions', (_, tool, other) => {
    it('for a -twopass file that the other opens only with both passwords', async () => {
      const dialogue = [...twice(MAC, 'integrity'), ...twice(EXPORT, 'privacy')];
      await succeed(`${tool} pkcs12 -export -twopass -in shuffled.pem -out two.p12`, dialogue);
      const open = (mac, password) =>
        talk(`${other} pkcs12 -twopass -in two.p12 -nodes -out two.pem`, [
          ...once(MAC, mac),
          ...once(IMPORT, password),
        ]);
      expect((await open('privacy', 'privacy')).status).toBe(1);
      expect((await open('integrity', 'integrity')).status).toBe(1);
      expect((await open('integrity', 'privacy')).status).toBe(0);
      expect(clearKey('two.pem', '')).toBe(String(bench.read('rsa.key')));
    });

    it('for a PFX and the key that comes out of it', async () => {
      const screen = await succeed(`${tool} pkcs12 -in full.p12 -out key.pem`, [
        ...once(IMPORT, 'secret'),
        ...twice(PHRASE, 'nëw phrase'),
      ]);
      // OpenSSL asks before it turns the echo off, so a quick answer sometimes shows.
      if (tool === KEYFOLD) expect(screen).toBe(`${IMPORT}\n${PHRASE}\nVerifying - ${PHRASE}\n`);
      expect(clearKey('key.pem', 'nëw phrase')).toBe(String(bench.read('rsa.key')));
    });

    it('while standard input is a pipe', async () => {
      const screen = await succeed(
        `cat full.p12 | ${tool} pkcs12 -nokeys 2>/dev/null`,
        once(IMPORT, 'secret'),
      );
      expect(screen).toContain(String(bench.read('leaf.crt')));
    });

    it('for an encrypted key and its PKCS#8 copy', async () => {
      const dialogue = [
        ...once('Enter pass phrase for dek.key:', 'secret'),
        ...twice('Enter Encryption Password:', 'other'),
      ];
      await succeed(`${tool} pkcs8 -topk8 -in dek.key -out key.pem`, dialogue);
      expect(clearKey('key.pem', 'other')).toBe(String(bench.read('rsa.key')));
    });

    it('for a new key and its subject', async () => {
      await succeed(`${tool} req -newkey ed25519 -keyout key.pem -out asked.csr`, [
        ...twice(PHRASE, 'phrase'),
        ...once('Country Name (2 letter code) [AU]:', 'Germany'),
        ...once('Country Name (2 letter code) [AU]:', 'DE'),
        ...once('[Some-State]:', '.'),
        ...once('Locality Name', ''),
        ...once('Organization Name', 'Example'),
        ...once('Organizational Unit Name', ''),
        ...once('Common Name', 'host.example'),
        ...once('Email Address', ''),
        ...once('A challenge password', ''),
        ...once('An optional company name', ''),
      ]);
      expect(bench.must('req -in asked.csr -noout -subject').text).toBe(
        'subject=C = DE, O = Example, CN = host.example\n',
      );
      expect(clearKey('key.pem', 'phrase')).toContain('BEGIN PRIVATE KEY');
    });

    it('and writes nothing when the two answers differ', async () => {
      const dialogue = [...once(EXPORT, 'one'), ...once(`Verifying - ${EXPORT}`, 'another')];
      expect((await talk(`${tool} pkcs12 -export -in shuffled.pem -out out.p12`, dialogue)).status).toBe(1);
      expect(bench.takeOutputs()).toEqual({});
    });
  });

  it.each(RUNTIMES)('gives the terminal back as it was after Ctrl-C, on $name', async (runtime) => {
    const line = `stty -g; cat full.p12 | ${keyfoldOn(runtime)} pkcs12 -out out.pem; echo "status $?"; stty -g`;
    const lines = (await succeed(line, [[IMPORT, `sec${CTRL_C}`]], runtime.env)).trim().split('\n');
    expect(lines.slice(1)).toEqual([IMPORT, 'pkcs12: Cancelled.', 'status 1', lines[0]]);
    expect(bench.takeOutputs()).toEqual({});
  });

  it('takes corrections, and answers pasted together', async () => {
    await succeed(`${KEYFOLD} pkcs12 -in full.p12 -out key.pem`, [[IMPORT, 'secrex\x7ft\rphrase\rphrase\r']]);
    expect(clearKey('key.pem', 'phrase')).toBe(String(bench.read('rsa.key')));
  });

  it('shows a friendly name in UTF-8', async () => {
    const screen = await succeed(`${KEYFOLD} pkcs12 -in full.p12 -passin pass:secret -cacerts -nokeys`, []);
    expect(screen).toContain('friendlyName: Müller');
  });

  it('does not ask when every standard stream is redirected', async () => {
    const screen = await succeed(`${KEYFOLD} pkcs12 -in full.p12 </dev/null 2>&1 | cat`, []);
    expect(screen).toContain('no terminal to ask on. Add -passin');
  });

  it('runs the recipes that leave the password to the prompt', async () => {
    await succeed(`${KEYFOLD} pkcs12 -in full.p12 -nodes -out server.pem`, once(IMPORT, 'secret'));
    expect(await succeed(`${KEYFOLD} pkcs12 -in full.p12 -info -noout`, once(IMPORT, 'secret'))).toContain(
      'Shrouded Keybag',
    );
    await succeed(
      `${KEYFOLD} pkcs12 -export -in server.pem -out new.p12 -name "My Certificate" -certfile root.crt`,
      twice(EXPORT, ''),
    );
    expect(bench.must('pkcs12 -in new.p12 -passin pass: -nodes').text).toContain(
      'friendlyName: My Certificate',
    );
  });
});
