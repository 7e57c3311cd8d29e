import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { KEYRING_TOOLS, startKeyring } from '../../../scripts/session/keyring.mjs';
import { commandLine } from '../../support/command';
import { fixture, scratchFolder } from '../../support/paths';
import { describeWith, run } from '../../support/tools';
import { storedFiles, writeIdentities } from '../../support/workspace';

async function withKeyring() {
  const keyring = await startKeyring();
  onTestFinished(() => keyring.stop());
  const secretTool = (...args) => run('secret-tool', args, { env: { ...process.env, ...keyring.env } }).text;
  const libraryKeys = () =>
    [...secretTool('search', '--all', 'service', 'Keyfold library key').matchAll(/^secret = (.*)/gm)].map(
      (match) => match[1],
    );
  return { keyring, secretTool, libraryKeys, ...commandLine(keyring.env) };
}

async function withEntry() {
  const cli = await withKeyring();
  cli.must('import', fixture('cases/modern.p12'), '--passin', 'pass:secret');
  const [{ id }] = cli.list();
  const exportKey = ['export', id, '--format', 'pkcs8', '--unencrypted', '--out', '-'];
  return {
    ...cli,
    id,
    exportKey,
    key: cli.must(...exportKey).text,
    recovery: cli.must('recovery-key').text.trim(),
  };
}

describe.runIf(process.platform === 'linux')('on Linux', () => {
  describeWith([...KEYRING_TOOLS, 'secret-tool'], 'with a real GNOME Keyring', () => {
    it.each(['wipe', 'lock'])('the recovery key brings everything back after a %s', async (mishap) => {
      const { keyring, keyfold, must, home, exportKey, key, recovery, libraryKeys } = await withEntry();
      await keyring[mishap]();
      const before = storedFiles(home);
      for (const args of [exportKey, ['import', fixture('cases/ec-parameters.key')]]) {
        expect(keyfold(...args)).toMatchObject({
          status: 1,
          stderr: expect.stringContaining('recovery key'),
        });
      }
      expect(storedFiles(home)).toEqual(before);
      expect(must(...exportKey, '--unlock', `pass:${recovery}`).text).toBe(key);
      if (mishap === 'lock') await keyring.unlock();
      expect([must(...exportKey).text, libraryKeys()]).toEqual([key, [recovery]]);
    });

    it('the folder and the recovery key are enough on another machine', async () => {
      const { home, exportKey, key, recovery } = await withEntry();
      const copy = join(scratchFolder(), 'elsewhere');
      cpSync(home, copy, { recursive: true });
      const { must, keyfold } = commandLine({}, copy);
      expect(keyfold(...exportKey).status).toBe(1);
      must('library-password', '--unlock', `pass:${recovery}`, '--passout', 'pass:new');
      expect(must(...exportKey, '--unlock', 'pass:new').text).toBe(key);
    });

    it('a library password takes the key out of the keychain, and its removal puts it back', async () => {
      const { must, keyfold, exportKey, key, recovery, libraryKeys } = await withEntry();
      must('library-password', '--passout', 'pass:chosen');
      expect([libraryKeys(), keyfold(...exportKey).status]).toEqual([[], 1]);
      must('library-password', '--remove', '--unlock', 'pass:chosen');
      expect([libraryKeys(), must(...exportKey).text]).toEqual([[recovery], key]);
    });

    it('a locked keyring is not taken to have given up the key', async () => {
      const { keyring, must, recovery, libraryKeys } = await withEntry();
      keyring.lock();
      expect(
        must('library-password', '--passout', 'pass:chosen', '--unlock', `pass:${recovery}`).stderr,
      ).toContain('tries again');
      await keyring.unlock();
      expect(libraryKeys()).toEqual([recovery]);
      must('verify', '--unlock', 'pass:chosen');
      expect(libraryKeys()).toEqual([]);
    });

    it('passwords are saved as named items that other programs and keychain:NAME find', async () => {
      const { must, keyfold, id, secretTool } = await withEntry();
      must('edit', id, '--save-password', 'Tax office');
      expect(secretTool('lookup', 'service', 'Keyfold', 'account', 'Tax office')).toBe('secret');
      const out = join(scratchFolder(), 'out.pfx');
      const exportAs = (name) =>
        keyfold(
          'export',
          id,
          '--format',
          'pfx',
          '--out',
          out,
          '--generate-password',
          '--save-password',
          name,
        );
      expect(exportAs('Tax office')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('another password'),
      });
      expect(exportAs('Generated').status).toBe(0);
      expect(must('inspect', out, '--passin', 'keychain:Generated').text).toContain('Private key');
    });

    it('several first imports at once make one library key', async () => {
      const { start, must, list, libraryKeys } = await withKeyring();
      const identities = await writeIdentities(scratchFolder(), 6);
      const results = await Promise.all(identities.map(({ path }) => start(['import', path]).ended));
      expect(results.map(({ status }) => status)).toEqual(Array(6).fill(0));
      expect([libraryKeys().length, list().length, must('verify').text]).toEqual([
        1,
        6,
        'Checked 6 files: all sound.\n',
      ]);
    });
  });
});
