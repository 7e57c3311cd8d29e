import { describe, expect, it } from 'vitest';
import {
  installEntries,
  swapInstalled,
  systemView,
  uninstallEntries,
} from '../../../main/actions/system/system';
import { KeyfoldError } from '../../../main/engine/errors';
import { openKeystore } from '../../../main/engine/open';
import { fixture } from '../../support/paths';
import { makeIdentity, testLibrary } from '../../support/workspace';

const OPTIONS = { nonExportable: false, sourcePasswords: [] };

function recordingStore() {
  const store = {
    name: 'the test store',
    canProtectKey: false,
    installed: new Map(),
    removals: [],
    list: async () =>
      [...store.installed].map(([sha1, { certificates }]) => ({ sha1, certificate: certificates[0].der })),
    install: async ({ pfx, password, sha1 }) =>
      void store.installed.set(sha1, await openKeystore(pfx, { passwords: [password] })),
    async remove(sha1, options) {
      store.installed.delete(sha1);
      store.removals.push(options);
    },
  };
  return store;
}

describe('the system store', () => {
  it('gets a compatible PFX without the root, and its other identities are listed apart', async () => {
    const [library, store] = [testLibrary(), recordingStore()];
    const [{ entryIds }] = await library.import(fixture('cases/modern.p12'));
    await installEntries(library.workspace, entryIds, OPTIONS, store);
    const [{ certificates, protection }] = store.installed.values();
    expect(certificates.map(({ subject, issuer }) => subject.text === issuer.text)).toEqual([false, false]);
    expect(protection.find(({ part }) => part === 'key').cipher).toBe('des-ede3-cbc');
    expect(await systemView(library.workspace, store)).toMatchObject({ installedIds: entryIds, foreign: [] });
    expect(await systemView(testLibrary().workspace, store)).toMatchObject({
      installedIds: [],
      foreign: [{ sha1: certificates[0].sha1 }],
    });
  });

  it.each([true, false])(
    'offers a swap, and keeps the key only if the renewal shares it (%s)',
    async (shared) => {
      const [{ workspace, importText }, store] = [testLibrary(), recordingStore()];
      const old = await makeIdentity('vpn', { from: '2024-01-01' });
      const renewal = await makeIdentity('vpn', {
        from: '2024-12-01',
        privateKey: shared ? old.privateKey : undefined,
      });
      await importText(old.pem + renewal.pem);
      await installEntries(workspace, [old.id], OPTIONS, store);
      expect((await systemView(workspace, store)).swaps).toEqual([{ oldId: old.id, newId: renewal.id }]);
      await swapInstalled(workspace, old.id, renewal.id, OPTIONS, store);
      expect(store.removals).toEqual([{ keepKey: shared }]);
      expect(await systemView(workspace, store)).toMatchObject({ installedIds: [renewal.id], swaps: [] });
      await expect(uninstallEntries(workspace, [old.id], store)).rejects.toMatchObject({ code: 'not-found' });
    },
  );

  it('goes on after one entry fails, but not after the user cancels a prompt', async () => {
    const [{ workspace, importText }, store] = [testLibrary(), recordingStore()];
    const [lone, first, second] = [
      await makeIdentity('lone'),
      await makeIdentity('first'),
      await makeIdentity('second'),
    ];
    await importText(lone.certificate + first.pem + second.pem);
    const codes = async (ids) =>
      (await installEntries(workspace, ids, OPTIONS, store)).map(({ error }) => error?.code);
    expect(await codes([lone.id, first.id])).toEqual(['invalid', undefined]);
    let prompts = 0;
    store.install = async () => {
      prompts++;
      throw new KeyfoldError('cancelled', 'Cancelled.');
    };
    expect([await codes([first.id, second.id]), prompts]).toEqual([['cancelled', 'cancelled'], 1]);
  });
});
