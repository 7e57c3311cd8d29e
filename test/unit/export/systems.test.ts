import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { encodeExport } from '../../../main/engine/export/encode';
import { refusalsOf } from '../../../main/engine/export/refusals';
import { EXPORT_TARGETS, targetWarnings } from '../../../main/engine/export/targets';
import { openKeystore } from '../../../main/engine/open';
import { caseIdentity } from '../../support/export-items';
import { fixture } from '../../support/paths';

const lines = (keystore) => refusalsOf(keystore).map(({ system, reason }) => `${system}: ${reason}`);

describe('refusalsOf', () => {
  const open = (file, ...passwords) => openKeystore(readFileSync(fixture('cases', file)), { passwords });

  it.each([
    ['modern.p12', ['secret'], /^Windows 7.*AES-256-CBC/],
    ['legacy-rc2.pfx', ['secret'], /^OpenSSL 3.*RC2-40/],
    ['no-mac.p12', ['secret'], /^Firefox: It has no MAC/],
    ['unencrypted.p12', [], /^Java 17: Its key is not encrypted/],
    ['password-accents-3des.p12', ['señal€ğ1'], /^Java 17: .*ASCII/],
    ['camellia-aria.p12', ['secret'], /^Java 17: .*(CAMELLIA|ARIA)/],
    ['two-passwords.p12', ['secret', 'integrity'], /^Most programs: .*different passwords/],
    ['openssl-0.9.6-key-bug.p12', ['secret'], /^Most programs: .*OpenSSL before 0.9.6a/],
    ['jks-named.p12', ['secret'], /^Everything but Java/],
  ])('explains who refuses %s', async (file, passwords, line) => {
    expect(lines(await open(file, ...passwords))).toContainEqual(expect.stringMatching(line));
  });

  it('knows each system’s limit on iterations', () => {
    const mac = { part: 'mac', scheme: 'pkcs12', cipher: null, hash: 'sha1', label: 'HMAC-SHA-1' };
    const at = (iterations) =>
      lines({ format: 'pkcs12', protection: [{ ...mac, iterations }], quirks: [], passwords: ['secret'] });
    expect([300_000, 300_001, 600_001, 5_000_001].map((count) => at(count).length)).toEqual([0, 1, 2, 3]);
    expect(at(600_001)[0]).toMatch(/^Windows 10.*600,001 iterations, and the limit is 600,000/);
  });

  it('has nothing to say about plain PEM', async () => {
    expect(lines(await open('bom-crlf.pem'))).toEqual([]);
  });

  const exported = async (profile, password) => {
    const bytes = await encodeExport([await caseIdentity('modern.p12')], {
      format: 'pfx',
      profile,
      password,
    });
    return refusalsOf(await openKeystore(bytes, { passwords: [password] })).map(({ system }) => system);
  };

  it('finds no system that refuses the compatible profile, unless its password is empty', async () => {
    expect(await exported('compatible', 'secret')).toEqual([]);
    expect(await exported('compatible', '')).toEqual([
      'macOS 14, iOS 17 and earlier',
      'Android 13 and earlier',
    ]);
  });

  it('finds only older systems that refuse the modern profile, each once', async () => {
    expect(await exported('modern', 'secret')).toEqual([
      'Windows 7, Server 2012 and 2016',
      'macOS 14, iOS 17 and earlier',
      'Android 13 and earlier',
      'Java before 8u301 and 11.0.12',
    ]);
  });
});

describe('targetWarnings', () => {
  const usual = { password: 'correct-horse', keyType: 'ec', keyLabel: 'EC P-256' };

  it.each(EXPORT_TARGETS)('has none for an ordinary export to $id', ({ id }) => {
    expect(targetWarnings(id, usual)).toEqual([]);
  });

  it.each([
    ['apple', { password: '' }, /empty/],
    ['android', { password: null }, /no password/],
    ['firefox', { password: null }, /no MAC/],
    ['java', { password: 'contraseña' }, /ASCII/],
    ['java', { password: null }, /not encrypted/],
    ['windows', { keyType: 'ed25519', keyLabel: 'Ed25519' }, /Ed25519/],
    ['apple', { keyLabel: 'EC brainpoolP256r1' }, /brainpoolP256r1/],
  ])('warns %s of %j', (target, facts, message) => {
    expect(targetWarnings(target, { ...usual, ...facts })).toEqual([expect.stringMatching(message)]);
  });
});
