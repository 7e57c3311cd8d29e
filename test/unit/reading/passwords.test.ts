import { describe, expect, it, vi } from 'vitest';
import { openKeystore } from '../../../main/engine/open';
import { deriveKey } from '../../../main/engine/pbe/derive';
import { caseFile, failureOf, kindFile, open } from './samples';

vi.mock('../../../main/engine/pbe/derive', { spy: true });

const PROTECTED = [
  'modern.p12',
  'legacy-rc2.pfx',
  'no-mac.p12',
  'jks-named.p12',
  'traditional-encrypted.key',
];

describe('passwords', () => {
  it.each(PROTECTED)('%s asks for one, and calls a wrong one wrong', async (file) => {
    expect(await failureOf(caseFile(file))).toEqual({
      code: 'password-required',
      message: expect.any(String),
    });
    expect(await failureOf(caseFile(file), 'nope')).toEqual({
      code: 'wrong-password',
      message: expect.any(String),
    });
  });

  it.each(PROTECTED)('%s reports the one that worked among several', async (file) => {
    const { passwords, warnings } = await open(caseFile(file), 'first', 'secret', 'last');
    expect({ passwords, warnings }).toEqual({ passwords: ['secret'], warnings: [] });
  });

  it('derives each part’s key once from a right password', async () => {
    vi.mocked(deriveKey).mockClear();
    await open(caseFile('modern.p12'), 'secret', 'spare');
    expect(vi.mocked(deriveKey).mock.calls.map(([, secret]) => String(secret))).toEqual(['secret', 'secret']);
  });

  it('decrypts nothing to find out that one is needed', async () => {
    vi.mocked(deriveKey).mockClear();
    await failureOf(caseFile('modern.p12'));
    expect(deriveKey).not.toHaveBeenCalled();
  });

  it('tries the empty one unasked, and does not report it', async () => {
    expect((await open(caseFile('empty-password.pfx'), 'unneeded')).passwords).toEqual([]);
  });

  it('trims as a last resort, and says so', async () => {
    expect(await open(caseFile('modern.p12'), 'secret\u200b\n')).toMatchObject({
      passwords: ['secret'],
      warnings: [expect.stringContaining('trimmed')],
    });
    expect(await failureOf(kindFile('password-spaces.p12'), 'two  words')).toMatchObject({
      code: 'wrong-password',
    });
  });

  it('names a producer’s fault', async () => {
    expect((await open(caseFile('openssl-0.9.6-key-bug.p12'), 'secret')).quirks).toEqual([
      expect.stringContaining('0.9.6'),
    ]);
  });

  it.each([
    [caseFile('two-passwords.p12'), 'secret', 'the integrity check (MAC)'],
    [caseFile('two-passwords.p12'), 'integrity', 'the private key'],
    [kindFile('key-password.jks'), 'secret', 'the key “ключ🔑”'],
    [Buffer.concat([kindFile('dek-des-cbc.pem'), caseFile('traditional-encrypted.key')]), 'nope', undefined],
  ])('names the part that is still closed (%#)', async (bytes, password, part) => {
    const failure = await failureOf(bytes, password);
    expect([failure?.code, failure?.part]).toEqual(['wrong-password', part]);
  });

  it('lists the keys’ password first', async () => {
    expect((await open(caseFile('two-passwords.p12'), 'integrity', 'secret')).passwords).toEqual([
      'secret',
      'integrity',
    ]);
  });

  it('warns when asked to skip the MAC', async () => {
    const { keys, warnings } = await openKeystore(caseFile('two-passwords.p12'), {
      passwords: ['secret'],
      skipMac: true,
    });
    expect([keys.length, warnings]).toEqual([1, [expect.stringContaining('skipped')]]);
  });

  it('opens a Java store with its key’s password alone, and warns', async () => {
    expect((await open(kindFile('key-password.jks'), 'another')).warnings).toEqual([
      expect.stringContaining('integrity check failed'),
    ]);
  });

  it('verifies a trust store when given a password', async () => {
    expect((await open(kindFile('trust.jks'), 'secret')).warnings).toEqual([]);
    expect(await failureOf(kindFile('trust.jks'), 'nope')).toMatchObject({ code: 'wrong-password' });
  });
});
