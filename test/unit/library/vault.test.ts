import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { verifyLibrary } from '../../../main/actions/backup/verify';
import { entryPassword } from '../../../main/actions/entries/remembered-passwords';
import {
  libraryStatus,
  recoveryKey,
  setLibraryPassword,
  unlockLibrary,
} from '../../../main/actions/protection';
import { libraryKeyFrom } from '../../../main/library/key/library-key';
import { formatRecoveryKey, parseRecoveryKey } from '../../../main/library/key/recovery-key';
import { fixture } from '../../support/paths';
import { makeIdentity, storedFiles, testLibrary } from '../../support/workspace';

async function withOneEntry() {
  const library = testLibrary();
  const [{ entryIds }] = await library.import(fixture('cases/modern.p12'));
  return { library, id: entryIds[0], recovery: await recoveryKey(library.workspace) };
}

describe('the recovery key', () => {
  const keys = fc.uint8Array({ minLength: 32, maxLength: 32 }).map(libraryKeyFrom);

  it('reads back however it was retyped', () => {
    const check = (key) => {
      const text = formatRecoveryKey(key);
      expect(text).toMatch(/^([0-9A-Z]{4}-){13}[0-9A-Z]{4}$/);
      const sloppy = ` ${text.toLowerCase().replaceAll('-', ' – ').replaceAll('0', 'o').replaceAll('1', 'l')}\n`;
      expect(parseRecoveryKey(sloppy).id).toBe(key.id);
    };
    fc.assert(fc.property(keys, check), { seed: 1 });
  });

  it('notices one wrong or missing character', () => {
    const check = (key, position) => {
      const symbols = [...formatRecoveryKey(key).replaceAll('-', '')];
      expect(
        parseRecoveryKey(symbols.toSpliced(position, 1, symbols[position] === 'X' ? 'Y' : 'X').join('')),
      ).toBe('mistyped');
      expect(parseRecoveryKey(symbols.toSpliced(position, 1).join(''))).toBe('mistyped');
    };
    fc.assert(fc.property(keys, fc.nat(55), check), { seed: 2 });
  });
});

describe('a library in the keychain', () => {
  it('has one item, and opens after a restart without a question', async () => {
    const { library, id } = await withOneEntry();
    await library.import(fixture('cases/key-p-256.p12'));
    expect(library.keychain.items.size).toBe(1);
    expect(await entryPassword((await library.reopen()).workspace, id)).toBe('secret');
  });

  it.each(['wiped', 'denied'])(
    'asks for the recovery key, and makes no new key, when the keychain is %s',
    async (state) => {
      const { library: first, id, recovery } = await withOneEntry();
      const library = await first.reopen();
      if (state === 'wiped') library.keychain.items.clear();
      else library.keychain.denied = true;
      const before = storedFiles(library.folder);
      await expect(library.import(fixture('cases/key-p-256.p12'))).rejects.toMatchObject({
        code: 'recovery-required',
      });
      expect(storedFiles(library.folder)).toEqual(before);
      expect(library.rows()).toHaveLength(1);
      await unlockLibrary(library.workspace, recovery);
      expect(await entryPassword(library.workspace, id)).toBe('secret');
      expect([...library.keychain.items.values()]).toEqual([recovery]);
    },
  );

  it('tells another library’s recovery key from a mistyped one', async () => {
    const [{ library, recovery }, other] = [await withOneEntry(), await withOneEntry()];
    await expect(unlockLibrary(library.workspace, other.recovery)).rejects.toThrow(/another library/);
    await expect(unlockLibrary(library.workspace, recovery.slice(1))).rejects.toThrow(/typing mistake/);
  });

  it('wants a password where there is no keychain, and stores nothing until it has one', async () => {
    const library = testLibrary();
    library.keychain.denied = true;
    await expect(library.import(fixture('cases/modern.p12'))).rejects.toMatchObject({
      code: 'setup-required',
    });
    expect(storedFiles(library.folder)).toEqual({});
    await expect(setLibraryPassword(library.workspace, '')).rejects.toMatchObject({ code: 'invalid' });
    await setLibraryPassword(library.workspace, 'chosen');
    expect(await library.import(fixture('cases/modern.p12'))).toMatchObject([{ state: 'imported' }]);
  });
});

describe('a library password', () => {
  it('is set, changed and removed, with the key in the keychain only while there is none', async () => {
    const { library, id, recovery } = await withOneEntry();
    const { workspace, keychain } = library;
    await setLibraryPassword(workspace, 'caf\u00e9');
    expect(keychain.items.size).toBe(0);
    workspace.lock();
    expect(libraryStatus(workspace)).toMatchObject({ protection: 'password', locked: true });
    await expect(entryPassword(workspace, id)).rejects.toMatchObject({ code: 'locked' });
    await unlockLibrary(workspace, 'cafe\u0301');

    await expect(setLibraryPassword(workspace, 'second')).rejects.toMatchObject({
      code: 'password-required',
    });
    await expect(setLibraryPassword(workspace, 'second', 'guess')).rejects.toMatchObject({
      code: 'wrong-password',
    });
    await setLibraryPassword(workspace, 'second', recovery);
    await expect(unlockLibrary(workspace, 'caf\u00e9')).rejects.toMatchObject({ code: 'wrong-password' });
    expect(keychain.items.size).toBe(0);

    await setLibraryPassword(workspace, null, 'second');
    expect(await entryPassword((await library.reopen()).workspace, id)).toBe('secret');
  });

  it('stays if the keychain will not take the key back', async () => {
    const { library } = await withOneEntry();
    await setLibraryPassword(library.workspace, 'chosen');
    library.keychain.denied = true;
    await expect(setLibraryPassword(library.workspace, null, 'chosen')).rejects.toMatchObject({
      code: 'keychain',
    });
    expect(libraryStatus(library.workspace).protection).toBe('password');
  });

  it('says so while the keychain keeps the key, and removes it at the next unlock', async () => {
    const { library } = await withOneEntry();
    library.keychain.denied = true;
    await setLibraryPassword(library.workspace, 'chosen');
    expect(libraryStatus(library.workspace).keychainItemLeft).toBe(true);
    library.keychain.denied = false;
    await unlockLibrary(library.workspace, 'chosen');
    expect(library.keychain.items.size).toBe(0);
    expect(libraryStatus(library.workspace).keychainItemLeft).toBe(false);
  });
});

describe('the key slots', () => {
  it.each(['library.json', 'library.copy.json'])(
    'survive damage to %s, which is written again',
    async (name) => {
      const { library: first, id } = await withOneEntry();
      await setLibraryPassword(first.workspace, 'chosen');
      const path = join(first.folder, name);
      writeFileSync(path, readFileSync(path, 'utf8').replace(/"salt":"./, '"salt":"!'));
      const { workspace, folder } = await first.reopen();
      await unlockLibrary(workspace, 'chosen');
      expect(await entryPassword(workspace, id)).toBe('secret');
      expect(storedFiles(folder)['library.json']).toBe(storedFiles(folder)['library.copy.json']);
    },
  );

  it('come back from the recovery key when both are lost', async () => {
    const { library: first, recovery } = await withOneEntry();
    await setLibraryPassword(first.workspace, 'chosen');
    for (const name of ['library.json', 'library.copy.json']) rmSync(join(first.folder, name));
    const library = await first.reopen();
    await expect(library.importText((await makeIdentity('new')).pem)).rejects.toMatchObject({
      code: 'recovery-required',
    });
    await unlockLibrary(library.workspace, recovery);
    expect(await verifyLibrary(library.workspace)).toEqual({ checked: 1, damaged: [] });
  });

  it('of a newer format are refused untouched', async () => {
    const { library: first } = await withOneEntry();
    writeFileSync(join(first.folder, 'library.json'), '{"format":99}');
    const library = await first.reopen();
    const before = storedFiles(library.folder);
    expect(() => library.rows()).toThrow(/newer Keyfold/);
    await expect(library.import(fixture('cases/key-p-256.p12'))).rejects.toMatchObject({
      code: 'newer-format',
    });
    expect(storedFiles(library.folder)).toEqual(before);
  });
});
