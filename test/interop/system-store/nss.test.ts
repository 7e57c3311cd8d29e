import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { installIdentities, systemStore } from '../../../main/platform/system-store';
import { nssStore } from '../../../main/platform/system-store/nss/store';
import { NssDatabase } from '../../../main/platform/system-store/nss/database';
import { scratchFolder } from '../../support/paths';
import { describeWith, mustRun, run } from '../../support/tools';
import { itBehavesAsAStore } from './contract';
import { identityMaker, install, remove, sha1s } from './identities';

describe.runIf(process.platform === 'linux')('on Linux', () => {
  describeWith(['openssl', '/usr/bin/certutil'], 'a real NSS database', () => {
    let database, temporary, store, make;
    const certutil = (...args) => run('certutil', ['-d', `sql:${database}`, ...args]).text;
    const keyCount = () => certutil('-K').match(/^</gm)?.length ?? 0;
    const listed = async () => sha1s(await store.list());

    beforeEach(() => {
      database = join(scratchFolder(), 'a "näme" with spaces');
      vi.stubEnv('KEYFOLD_NSS_DB', database);
      vi.stubEnv('XDG_RUNTIME_DIR', (temporary = scratchFolder()));
      store = systemStore();
      make = identityMaker();
    });
    afterEach(() => {
      expect(readdirSync(temporary)).toEqual([]);
      vi.unstubAllEnvs();
    });

    itBehavesAsAStore(systemStore);

    it('makes an owner-only database to install, and none to list', async () => {
      expect(await listed()).toEqual([]);
      expect(existsSync(database)).toBe(false);
      await install(store, await make('/CN=A'));
      expect(statSync(database).mode & 0o777).toBe(0o700);
    });

    it('adds the intermediate without trusting it, and takes the key away with the identity', async () => {
      const identity = await make('/CN=A');
      await install(store, identity);
      expect(certutil('-L')).toMatch(/^Test Issuing CA - Keyfold Test +,, *$/m);
      expect(keyCount()).toBe(1);
      await remove(store, identity);
      expect(keyCount()).toBe(0);
    });

    it('takes many together, each under its name, and fails only the one that it refuses', async () => {
      const identities = [];
      for (let number = 0; number < 12; number++)
        identities.push(
          await make(`/CN=${number}`, {
            name: `client ${number}`,
            ...(number === 9 && { newKey: ['-newkey', 'ed448'] }),
          }),
        );
      const several = vi.spyOn(store, 'installSeveral');
      const installations = identities.map((identity) => ({ ...identity, load: async () => identity }));
      const changes = await installIdentities(store, installations, { nonExportable: false });
      expect(several.mock.calls.map(([{ length }]) => length)).toEqual([8, 4]);
      expect(changes.map(({ ok }) => ok)).toEqual(identities.map((_, number) => number !== 9));
      const installed = identities.filter((_, number) => number !== 9);
      expect(await listed()).toEqual(sha1s(installed));
      for (const { name, certificate } of installed)
        expect(certutil('-L', '-n', name)).toContain(`Subject: "${certificate.subject.text}"`);
    });

    it('tells apart identities with one name, or one subject', async () => {
      const identities = [
        await make('/CN=A', { days: 10 }),
        await make('/CN=A', { days: 20 }),
        await make('/CN=B'),
        await make('/O=2/CN=B'),
      ];
      await install(store, identities);
      while (identities.length > 0) {
        expect(await listed()).toEqual(sha1s(identities));
        expect(keyCount()).toBe(identities.length);
        await remove(store, identities.shift());
      }
    });

    it.each([0, 1, 2])('removes certificate %i of three with one key, and never that key', async (index) => {
      const first = await make('/CN=A', { days: 10 });
      const identities = [
        first,
        await make('/CN=A', { keyPem: first.keyPem }),
        await make('/CN=B', { keyPem: first.keyPem, days: 700 }),
      ];
      await install(store, identities);
      expect(await listed()).toEqual(sha1s(identities));
      await remove(store, identities.splice(index, 1)[0]);
      expect(await listed()).toEqual(sha1s(identities));
    });

    it('handles any nickname', async () => {
      const names = [
        'Zoë: "q" \\ x',
        'trailing ',
        ' leading',
        'two\n-F lines',
        '-n',
        '证书'.repeat(60),
        'a@b.example',
      ];
      const identities = await Promise.all(names.map((name, index) => make(`/CN=${index}`, { name })));
      await install(store, identities);
      expect(await listed()).toEqual(sha1s(identities));
      await remove(store, identities);
      expect(keyCount()).toBe(0);
    });

    it('lists neither a key without a certificate nor a certificate without its key', async () => {
      const [orphan, whole, keyless] = [
        await make('/CN=A', { name: 'orphan' }),
        await make('/CN=B'),
        await make('/CN=B'),
      ];
      await install(store, [orphan, whole]);
      certutil('-D', '-n', 'orphan');
      mustRun('certutil', ['-d', `sql:${database}`, '-A', '-n', 'B', '-t', ',,'], {
        input: keyless.certificate.der,
      });
      expect(keyCount()).toBe(2);
      expect(await listed()).toEqual([whole.sha1]);
    });

    it('says that a database with a password is locked', async () => {
      mkdirSync(database);
      writeFileSync(join(database, 'password'), 'secret');
      certutil('-N', '-f', join(database, 'password'));
      await expect(install(store, await make('/CN=A'))).rejects.toThrow('locked with a password');
    });

    it('says that a database is damaged', async () => {
      mkdirSync(database);
      writeFileSync(join(database, 'cert9.db'), 'not a database');
      await expect(store.list()).rejects.toThrow('cannot be opened');
    });

    it('refuses to promise a non-exportable key', async () => {
      await expect(install(store, await make('/CN=A'), true)).rejects.toThrow('cannot be made');
      expect(await listed()).toEqual([]);
    });

    it('names the package to install when the tools are missing', async () => {
      const without = nssStore(new NssDatabase(database, scratchFolder()));
      await expect(install(without, await make('/CN=A'))).rejects.toThrow(
        /certutil is not installed.*libnss3-tools/,
      );
    });

    it.each([
      [[], '.pki/nssdb'],
      [['.local/share/pki/nssdb'], '.local/share/pki/nssdb'],
      [['.local/share/pki/nssdb', '.pki/nssdb'], '.pki/nssdb'],
    ])('with the folders %j, uses %s as Chromium does', async (folders, expected) => {
      const home = scratchFolder();
      for (const folder of folders) mkdirSync(join(home, folder), { recursive: true });
      vi.stubEnv('HOME', home).stubEnv('XDG_DATA_HOME', '').stubEnv('KEYFOLD_NSS_DB', '');
      await install(systemStore(), await make('/CN=A'));
      expect(existsSync(join(home, expected, 'key4.db'))).toBe(true);
    });
  });
});
