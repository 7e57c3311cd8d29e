import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { systemStore } from '../../../main/platform/system-store';
import { nssStore } from '../../../main/platform/system-store/linux';
import { NssDatabase } from '../../../main/platform/system-store/nss-database';
import { scratchFolder } from '../../support/paths';
import { describeWith, mustRun, run } from '../../support/tools';
import { itBehavesAsAStore } from './contract';
import { identityMaker, sha1s } from './identities';

describe.runIf(process.platform === 'linux')('on Linux', () => {
  describeWith(['openssl', '/usr/bin/certutil'], 'a real NSS database', () => {
    let database, temporary, store, make;
    const certutil = (...args) => run('certutil', ['-d', `sql:${database}`, ...args]).text;
    const keyCount = () => certutil('-K').match(/^</gm)?.length ?? 0;
    const listed = async () => sha1s(await store.list());
    const installAll = (identities) => Promise.all(identities.map(store.install));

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
      await store.install(make('/CN=A'));
      expect(statSync(database).mode & 0o777).toBe(0o700);
    });

    it('adds the intermediate without trusting it, and takes the key away with the identity', async () => {
      const identity = make('/CN=A');
      await store.install(identity);
      expect(certutil('-L')).toMatch(/^Test Issuing CA - Keyfold Test +,, *$/m);
      expect(keyCount()).toBe(1);
      await store.remove(identity.sha1, { keepKey: false });
      expect(keyCount()).toBe(0);
    });

    it('tells apart identities with one name, or one subject', async () => {
      const identities = [
        make('/CN=A', { days: 10 }),
        make('/CN=A', { days: 20 }),
        make('/CN=B'),
        make('/O=2/CN=B'),
      ];
      await installAll(identities);
      while (identities.length > 0) {
        expect(await listed()).toEqual(sha1s(identities));
        expect(keyCount()).toBe(identities.length);
        await store.remove(identities.shift().sha1, { keepKey: false });
      }
    });

    it.each([0, 1, 2])('removes certificate %i of three with one key, and never that key', async (index) => {
      const first = make('/CN=A', { days: 10 });
      const identities = [
        first,
        make('/CN=A', { key: first.key }),
        make('/CN=B', { key: first.key, days: 700 }),
      ];
      await installAll(identities);
      expect(await listed()).toEqual(sha1s(identities));
      await store.remove(identities.splice(index, 1)[0].sha1, { keepKey: false });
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
      const identities = names.map((name, index) => make(`/CN=${index}`, { name }));
      await installAll(identities);
      expect(await listed()).toEqual(sha1s(identities));
      await Promise.all(identities.map(({ sha1 }) => store.remove(sha1, { keepKey: false })));
      expect(keyCount()).toBe(0);
    });

    it('lists neither a key without a certificate nor a certificate without its key', async () => {
      const [orphan, whole, keyless] = [make('/CN=A'), make('/CN=B'), make('/CN=B')];
      await installAll([orphan, whole]);
      await store.remove(orphan.sha1, { keepKey: true });
      mustRun('certutil', ['-d', `sql:${database}`, '-A', '-n', 'B', '-t', ',,'], { input: keyless.der });
      expect(keyCount()).toBe(2);
      expect(await listed()).toEqual([whole.sha1]);
    });

    it('says that a database with a password is locked', async () => {
      mkdirSync(database);
      writeFileSync(join(database, 'password'), 'secret');
      certutil('-N', '-f', join(database, 'password'));
      await expect(store.install(make('/CN=A'))).rejects.toThrow('locked with a password');
    });

    it('says that a database is damaged', async () => {
      mkdirSync(database);
      writeFileSync(join(database, 'cert9.db'), 'not a database');
      await expect(store.list()).rejects.toThrow('cannot be opened');
    });

    it('refuses to promise a non-exportable key', async () => {
      await expect(store.install({ ...make('/CN=A'), nonExportable: true })).rejects.toThrow(
        'cannot be made',
      );
      expect(await listed()).toEqual([]);
    });

    it('names the package to install when the tools are missing', async () => {
      const without = nssStore(new NssDatabase(database, scratchFolder()));
      await expect(without.install(make('/CN=A'))).rejects.toThrow(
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
      await systemStore().install(make('/CN=A'));
      expect(existsSync(join(home, expected, 'key4.db'))).toBe(true);
    });
  });
});
