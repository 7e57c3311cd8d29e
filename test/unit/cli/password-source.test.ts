import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { readPasswordSource } from '../../../main/cli/password-source';
import { scratchFolder } from '../../support/paths';

vi.mock('../../../main/platform/keychain', () => ({
  readNamedPassword: async (name) => `stored under ${name}`,
}));

const PASSWORD = ' pä€ss: ';
const LINES = `${PASSWORD}\r\nsecond`;

function fileOf(bytes) {
  const path = join(scratchFolder(), 'passwords.txt');
  writeFileSync(path, bytes);
  return path;
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

it.each([
  ['UTF-8', LINES.replace('\r', '')],
  ['UTF-8 with a byte order mark', `\ufeff${LINES}\r\n`],
  ['UTF-16LE', utf16(LINES)],
  ['UTF-16LE with a byte order mark', utf16(`\ufeff${LINES}\r\n`)],
  ['UTF-16BE', utf16(LINES).swap16()],
  ['UTF-16BE with a byte order mark', utf16(`\ufeff${LINES}`).swap16()],
  ['Windows-1252', Buffer.from(LINES.replace('€', '\x80'), 'latin1')],
])('reads successive lines of a file in %s', async (_, bytes) => {
  const source = `file:${fileOf(bytes)}`;
  expect([await readPasswordSource(source), await readPasswordSource(source)]).toEqual([PASSWORD, 'second']);
  await expect(readPasswordSource(source)).rejects.toThrow('too few lines');
});

it('does not take half of a UTF-16 character for a line break', async () => {
  expect(await readPasswordSource(`file:${fileOf(utf16('\ufeff上\u0a05Ā\n'))}`)).toBe('上\u0a05Ā');
});

it('reads the other sources', async () => {
  const descriptor = openSync(fileOf('\nsecond\n'), 'r');
  vi.stubEnv('KEYFOLD_TEST_PASSWORD', PASSWORD);
  onTestFinished(() => {
    closeSync(descriptor);
    vi.unstubAllEnvs();
  });
  const sources = [
    `pass:${LINES}`,
    'pass:',
    'env:KEYFOLD_TEST_PASSWORD',
    `fd:${descriptor}`,
    `fd:${descriptor}`,
    'keychain:VPN',
  ];
  const passwords = [];
  for (const source of sources) passwords.push(await readPasswordSource(source));
  expect(passwords).toEqual([LINES, '', PASSWORD, '', 'second', 'stored under VPN']);
});

it.each([
  ['hunter2', 'invalid'],
  ['hunter2:x', 'invalid'],
  ['fd:hunter2', 'invalid'],
  ['env:hunter2', 'not-found'],
  ['file:hunter2', 'not-found'],
  ['file:.', 'io'],
  ['fd:999999', 'io'],
])('refuses %s without repeating it', async (source, code) => {
  const error = await readPasswordSource(source).catch((fault) => fault);
  expect(error.code).toBe(code);
  expect(error.message).not.toContain('hunter2');
});

it('refuses an empty file, and one with no end of line in sight', async () => {
  await expect(readPasswordSource(`file:${fileOf('')}`)).rejects.toThrow('is empty');
  await expect(readPasswordSource(`file:${fileOf('x'.repeat(70_000))}`)).rejects.toThrow('64 KiB');
});
