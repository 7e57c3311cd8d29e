import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { confirmed } from '../../../main/platform/system-store/confirmed';
import { keychainStore } from '../../../main/platform/system-store/macos';
import { windowsStore } from '../../../main/platform/system-store/windows';
import { INSTALL, LIST, REMOVE } from '../../../main/platform/system-store/windows-scripts';
import { scratchFolder } from '../../support/paths';
import { describeWith } from '../../support/tools';
import { itBehavesAsAStore } from './contract';
import { identityMaker } from './identities';

let folder, temporary, identity;
const state = () => JSON.parse(readFileSync(join(folder, 'state.json'), 'utf8'));
const setState = (value) => writeFileSync(join(folder, 'state.json'), JSON.stringify(value));
const orderFault = (fault) => setState({ ...state(), fault });

function standIn(name) {
  const path = join(folder, name);
  const script = join(import.meta.dirname, 'stand-ins', `${name}.mjs`);
  writeFileSync(path, `#!/bin/sh\nunset NODE_EXTRA_CA_CERTS\nexec '${process.execPath}' '${script}' "$@"\n`, {
    mode: 0o700,
  });
  return { path, ifMissing: 'Repair the system.' };
}

function itHandlesTrouble(name, create, complaints) {
  const open = (changes = {}) => confirmed(create({ ...standIn(name), ...changes }));

  itBehavesAsAStore(open);

  it.each(complaints)('explains “%s”', async (complaint, code, message) => {
    orderFault(complaint);
    await expect(open().install(identity)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  it('does not take the tool’s word for a change', async () => {
    await open().install(identity);
    orderFault('nothing');
    await expect(open().remove(identity.sha1, { keepKey: false })).rejects.toThrow('still in');
    await expect(open().install(identityMaker()('/CN=B'))).rejects.toThrow('did not appear');
  });

  it('does not pretend to protect a key that is already installed', async () => {
    await open().install(identity);
    await expect(open().install({ ...identity, nonExportable: true })).rejects.toThrow(
      'remove it from there first',
    );
  });

  it('gives up on a tool that does not answer', async () => {
    orderFault('hang');
    const store = create({ ...standIn(name), timeoutMs: 300 });
    await expect(store.install(identity)).rejects.toThrow('did not answer in time');
  });

  it('says that the tool is missing or blocked', async () => {
    await expect(open({ path: join(folder, 'gone') }).list()).rejects.toThrow(
      'gone is not installed. Repair',
    );
    await expect(open({ path: join(folder, 'state.json') }).list()).rejects.toThrow('cannot be started');
  });
}

describe.skipIf(process.platform === 'win32')('against stand-in programs', () => {
  beforeEach(() => {
    folder = scratchFolder();
    mkdirSync((temporary = join(folder, `it's a "tëmp" \\ folder`)));
    vi.stubEnv('XDG_RUNTIME_DIR', temporary).stubEnv('STAND_IN_STATE', join(folder, 'state.json'));
    vi.stubEnv('PSModulePath', 'C:\\Program Files\\PowerShell\\7\\Modules').stubEnv(
      'KEYFOLD_MACOS_KEYCHAIN',
      '',
    );
    setState({ calls: [], certificates: [], keys: [] });
    identity = identityMaker()('/CN=A');
  });
  afterEach(() => {
    expect(readdirSync(temporary)).toEqual([]);
    vi.unstubAllEnvs();
  });

  describeWith(['openssl'], 'the macOS keychain', () => {
    itHandlesTrouble('security', keychainStore, [
      ['User canceled the operation.', 'cancelled', 'was cancelled'],
      ['User interaction is not allowed.', 'system-store', 'is locked'],
      ['Unknown format in import.', 'system-store', 'cannot import'],
      ['Error reading /Users/zoe/my file.p12: Odd', 'system-store', 'Error reading …: Odd'],
    ]);

    it.each([
      [false, []],
      [true, ['-x']],
    ])('imports in one line, nonExportable: %s', async (nonExportable, flags) => {
      await keychainStore(standIn('security')).install({ ...identity, nonExportable });
      const file = expect.stringContaining(temporary);
      expect(state().calls).toEqual([
        {
          args: ['-i'],
          input: expect.stringMatching(/^[^\n]+\n$/),
          words: ['import', file, '-P', identity.password, '-k', 'login.keychain', ...flags],
          modes: [0o700, 0o600],
        },
      ]);
    });

    it('lists and deletes in the one keychain', async () => {
      const store = keychainStore(standIn('security'));
      for (const keepKey of [true, false]) {
        await store.install(identity);
        await store.list();
        await store.remove(identity.sha1, { keepKey });
      }
      const listing = ['-i', 'find-identity login.keychain', 'find-certificate -a -p login.keychain'];
      const target = `-Z ${identity.sha1.toUpperCase()} login.keychain`;
      expect(state().calls.map(({ args }) => args.join(' '))).toEqual([
        ...[...listing, `delete-certificate ${target}`],
        ...[...listing, `delete-identity ${target}`],
      ]);
    });

    it.each(['a\nb', 'é'.repeat(2050)])(
      'refuses a path that would become a second command',
      async (keychain) => {
        await expect(keychainStore(standIn('security'), keychain).install(identity)).rejects.toThrow(
          'too long, or',
        );
        expect(state().calls).toEqual([]);
      },
    );
  });

  describeWith(['openssl'], 'the Windows store', () => {
    itHandlesTrouble('powershell', windowsStore, [
      ['800704C7', 'cancelled', 'was cancelled'],
      ['8009000B', 'system-store', 'cannot unlock'],
      ['00000005', 'system-store', 'denied access'],
      ['restricted', 'system-store', 'A policy restricts PowerShell'],
      ['80092002', 'system-store', 'powershell failed: 0x80092002, Ungültig.'],
    ]);

    it.each([
      [true, 'protected', 'keep-key'],
      [false, 'exportable', 'delete-key'],
    ])('sends fixed scripts, and data on standard input alone (%s)', async (choice, protection, removal) => {
      const store = windowsStore(standIn('powershell'));
      await store.install({ ...identity, nonExportable: choice });
      await store.list();
      await store.remove(identity.sha1, { keepKey: choice });
      const args = [
        '-NoProfile',
        '-NonInteractive',
        '-EncodedCommand',
        expect.stringMatching(/^[\w+/=]{1,8000}$/),
      ];
      const pfx = identity.pfx.toString('base64');
      expect(state().calls).toEqual([
        { args, script: INSTALL, input: `${pfx}\r\n${btoa(identity.password)}\r\n${protection}\r\n` },
        { args, script: LIST, input: '' },
        { args, script: REMOVE, input: `${identity.sha1.toUpperCase()}\r\n${removal}\r\n` },
      ]);
    });
  });
});
