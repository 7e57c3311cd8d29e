import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { keychainStore } from '../../../main/platform/system-store/macos';
import { scratchFolder } from '../../support/paths';
import { describeWith } from '../../support/tools';
import { itBehavesAsAStore } from './contract';
import { identityMaker, install, remove } from './identities';

let folder, temporary, identity;
const state = () => JSON.parse(readFileSync(join(folder, 'state.json'), 'utf8'));
const setState = (value) => writeFileSync(join(folder, 'state.json'), JSON.stringify(value));
const orderFault = (fault) => setState({ ...state(), fault });
const EXPORTABLE = { nonExportable: false };

function open(changes = {}, keychain = 'login.keychain') {
  const path = join(folder, 'security');
  const script = join(import.meta.dirname, 'security.mjs');
  writeFileSync(path, `#!/bin/sh\nunset NODE_EXTRA_CA_CERTS\nexec '${process.execPath}' '${script}' "$@"\n`, {
    mode: 0o700,
  });
  return keychainStore({ path, ifMissing: 'Repair the system.', ...changes }, keychain);
}

describe.skipIf(process.platform === 'win32')('against a stand-in for “security”', () => {
  describeWith(['openssl'], 'the macOS keychain', () => {
    beforeEach(async () => {
      folder = scratchFolder();
      mkdirSync((temporary = join(folder, `it's a "tëmp" \\ folder`)));
      vi.stubEnv('XDG_RUNTIME_DIR', temporary).stubEnv('STAND_IN_STATE', join(folder, 'state.json'));
      setState({ calls: [], certificates: [], keys: [] });
      identity = await identityMaker()('/CN=A');
    });
    afterEach(() => {
      expect(readdirSync(temporary)).toEqual([]);
      vi.unstubAllEnvs();
    });

    itBehavesAsAStore(open);

    it.each([
      ['User canceled the operation.', 'cancelled', 'was cancelled'],
      ['User interaction is not allowed.', 'system-store', 'is locked'],
      ['Unknown format in import.', 'system-store', 'cannot import'],
      ['Error reading /Users/zoe/my file.p12: Odd', 'system-store', 'Error reading …: Odd'],
    ])('explains “%s”', async (complaint, code, message) => {
      orderFault(complaint);
      await expect(open().install(identity, EXPORTABLE)).rejects.toMatchObject({
        code,
        message: expect.stringContaining(message),
      });
    });

    it('does not take the tool’s word for a change', async () => {
      await open().install(identity, EXPORTABLE);
      orderFault('nothing');
      await expect(remove(open(), identity)).rejects.toThrow('still in');
      await expect(install(open(), await identityMaker()('/CN=B'))).rejects.toThrow('did not appear');
    });

    it('gives up on a tool that does not answer', async () => {
      orderFault('hang');
      await expect(open({ timeoutMs: 300 }).install(identity, EXPORTABLE)).rejects.toThrow('did not answer');
    });

    it('says that the tool or the keychain is missing', async () => {
      await expect(open({ path: join(folder, 'gone') }).list()).rejects.toThrow(
        'gone is not installed. Repair',
      );
      await expect(open({ path: join(folder, 'state.json') }).list()).rejects.toThrow('cannot be started');
      await expect(open({}, 'missing').list()).rejects.toThrow('keychain was not found');
    });

    it('tells an empty keychain from one that cannot be read', async () => {
      vi.stubEnv('HOME', folder);
      mkdirSync(join(folder, 'Library/Keychains'), { recursive: true });
      writeFileSync(join(folder, 'Library/Keychains/empty.keychain-db'), 'kych');
      writeFileSync(join(folder, 'old.keychain'), 'kych');
      expect(await open({}, 'empty.keychain').list()).toEqual([]);
      expect(await open({}, join(folder, 'old.keychain')).list()).toEqual([]);
      await expect(open({}, join(folder, 'state.json')).list()).rejects.toThrow('cannot be read');
    });

    it('does not pretend to protect a key that it has with another certificate', async () => {
      const renewal = await identityMaker()('/CN=A', { keyPem: identity.keyPem });
      await install(open(), identity);
      await expect(install(open(), renewal, true)).rejects.toThrow('with another certificate');
      expect(await install(open(), renewal)).toEqual([true]);
    });

    it.each([
      [false, []],
      [true, ['-x']],
    ])('imports in one line, nonExportable: %s', async (nonExportable, flags) => {
      await open().install(identity, { nonExportable });
      const [file, password] = [expect.stringContaining(temporary), expect.stringMatching(/^\w{32}$/)];
      expect(state().calls).toEqual([
        {
          args: ['-i'],
          input: expect.stringMatching(/^[^\n]+\n$/),
          words: [
            'import',
            file,
            '-P',
            password,
            '-k',
            'login.keychain',
            '-T',
            '/usr/bin/security',
            ...flags,
          ],
          modes: [0o700, 0o600],
        },
      ]);
    });

    it.each([
      ['Zoë "Z" S.L.', 'Zoë "Z" S.L..p12'],
      ['../a/b: c', '-a-b- c.p12'],
      ['..', 'Keyfold.p12'],
      ['𠮷'.repeat(200), `${'𠮷'.repeat(60)}.p12`],
    ])('names the key for the system’s prompts (%#)', async (name, fileName) => {
      await open().install({ ...identity, name }, EXPORTABLE);
      expect(basename(state().calls[0].words[1])).toBe(fileName);
    });

    it('works in the one keychain, and never asks for an item’s data', async () => {
      await open().install(identity, EXPORTABLE);
      await remove(open(), identity);
      expect(state().calls.map(({ args }) => args.join(' '))).toEqual([
        '-i',
        'dump-keychain login.keychain',
        'find-certificate -a -Z login.keychain',
        'find-certificate -a -p login.keychain',
        `delete-identity -Z ${identity.sha1.toUpperCase()} login.keychain`,
        'dump-keychain login.keychain',
      ]);
    });

    it.each(['a\nb', 'é'.repeat(2050)])(
      'refuses a path that would become a second command (%#)',
      async (path) => {
        await expect(open({}, path).install(identity, EXPORTABLE)).rejects.toThrow('too long, or');
        expect(state().calls).toEqual([]);
      },
    );
  });
});
