import { describe, expect, it } from 'vitest';
import { answerReplacements } from '../../../main/actions/entries/edit';
import {
  installEntries,
  swapInstalled,
  systemView,
  uninstallEntries,
} from '../../../main/actions/system/system';
import { KeyfoldError } from '../../../main/engine/errors';
import { encodeExport } from '../../../main/engine/export/encode';
import { openKeystore } from '../../../main/engine/open';
import { decodePem } from '../../../main/engine/pem/decode';
import { parseCertificate } from '../../../main/engine/x509/certificate';
import { packIdentity } from '../../../main/platform/system-store/handover';
import { fixture } from '../../support/paths';
import { recordingStore } from '../../support/recording-store';
import { libraryOf, makeIdentity, testLibrary } from '../../support/workspace';

const OPTIONS = { nonExportable: false, sourcePasswords: [] };

describe('the system store', () => {
  it('gets the chain without the root, and its other identities are listed apart', async () => {
    const [library, store] = [testLibrary(), recordingStore()];
    const [{ entryIds }] = await library.import(fixture('cases/modern.p12'));
    await installEntries(library.workspace, entryIds, OPTIONS, store);
    const [{ certificate, intermediates }] = store.installed.values();
    expect(intermediates.map(({ subject, issuer }) => subject.text === issuer.text)).toEqual([false]);
    expect(await systemView(library.workspace, store)).toMatchObject({ installedIds: entryIds, foreign: [] });
    expect(await systemView(testLibrary().workspace, store)).toMatchObject({
      installedIds: [],
      foreign: [{ sha1: certificate.sha1 }],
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
      if (!shared) {
        expect((await systemView(workspace, store)).swaps).toEqual([]);
        await answerReplacements(workspace, [{ olderId: old.id, newerId: renewal.id, replaced: true }]);
      }
      expect((await systemView(workspace, store)).swaps).toEqual([{ oldId: old.id, newId: renewal.id }]);
      await swapInstalled(workspace, old.id, renewal.id, OPTIONS, store);
      expect(store.removals).toEqual([{ keepKey: shared }]);
      expect(await systemView(workspace, store)).toMatchObject({ installedIds: [renewal.id], swaps: [] });
      await expect(uninstallEntries(workspace, [old.id], {}, store)).rejects.toMatchObject({
        code: 'not-found',
      });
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
    store.installed.clear();
    let prompts = 0;
    store.install = async () => {
      prompts++;
      throw new KeyfoldError('cancelled', 'Cancelled.');
    };
    expect([await codes([first.id, second.id]), prompts]).toEqual([['cancelled', 'cancelled'], 1]);
  });

  it('is listed once before and once after many changes, which report their progress and can be cancelled', async () => {
    const [{ workspace, ids }, store] = [await libraryOf(5), recordingStore()];
    const cancellation = new AbortController();
    const progress = [];
    const onProgress = ({ done, total }) => progress.push(`${done}/${total}`) === 3 && cancellation.abort();
    const outcomes = await installEntries(
      workspace,
      ids,
      { ...OPTIONS, signal: cancellation.signal, onProgress },
      store,
    );
    expect(outcomes.map(({ error }) => error?.code ?? 'done')).toEqual([
      'done',
      'done',
      'done',
      'cancelled',
      'cancelled',
    ]);
    expect([progress, store.installed.size, store.listings]).toEqual([['1/5', '2/5', '3/5'], 3, 2]);
    await uninstallEntries(workspace, ids, {}, store);
    expect([store.installed.size, store.listings]).toEqual([0, 4]);
  });

  it('does not call a change done if it cannot be read afterwards', async () => {
    const [{ workspace, ids }, store] = [await libraryOf(1), recordingStore()];
    store.install = async () => {
      store.list = () => Promise.reject(new KeyfoldError('system-store', 'It is locked.'));
    };
    await expect(installEntries(workspace, ids, OPTIONS, store)).rejects.toThrow(
      /could not check.*It is locked/,
    );
  });

  it('is still listed and changed when another program’s certificate does not parse', async () => {
    const [{ workspace, ids }, store] = [await libraryOf(1), recordingStore()];
    store.installed.set('0'.repeat(40), { certificate: { der: Buffer.from('3003020101', 'hex') } });
    await installEntries(workspace, ids, OPTIONS, store);
    expect(await systemView(workspace, store)).toMatchObject({
      installedIds: ids,
      foreign: [],
      unreadable: 1,
    });
    expect(await uninstallEntries(workspace, ids, {}, store)).toMatchObject([{ error: null }]);
  });

  it('keeps an identity whose key Keyfold does not have', async () => {
    const [{ workspace, ids, identities }, store, other] = [
      await libraryOf(1),
      recordingStore(),
      testLibrary(),
    ];
    await installEntries(workspace, ids, OPTIONS, store);
    await other.importText(identities[0].certificate);
    await expect(uninstallEntries(other.workspace, ids, {}, store)).rejects.toThrow('the only copy');
    expect(store.removals).toEqual([]);
  });

  it('gets the provider that the file names, and never its wish for the machine’s key set', async () => {
    const [library, store, { privateKey, certificate }] = [
      testLibrary(),
      recordingStore(),
      await makeIdentity('a'),
    ];
    const item = {
      name: 'a',
      key: privateKey,
      certificates: [parseCertificate(decodePem(certificate)[0].der)],
    };
    const pfx = { cspName: 'Some Provider', localMachineKeyset: true, iterations: 1 };
    const file = await encodeExport([item], {
      format: 'pfx',
      profile: 'compatible',
      password: 'secret',
      pfx,
    });
    const { entryIds } = await library.importText(file, { passwords: ['secret'] });
    await installEntries(library.workspace, entryIds, OPTIONS, store);
    const handover = await packIdentity([...store.installed.values()][0]);
    const { keys } = await openKeystore(handover.pfx, { passwords: [handover.password] });
    expect(keys[0].provider).toBe('Some Provider');
    expect(keys[0].bags[0].attributes.map(({ oid }) => oid)).toEqual(['1.3.6.1.4.1.311.17.1']);
  });
});
