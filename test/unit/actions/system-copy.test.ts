import { expect, it } from 'vitest';
import { copyFromStore, KEY_IN_STORE_TAG } from '../../../main/actions/system/copy';
import { systemView } from '../../../main/actions/system/system';
import { packIdentity } from '../../../main/platform/system-store/handover';
import { recordingStore } from '../../support/recording-store';
import { makeIdentity, testLibrary } from '../../support/workspace';

async function storeWith(...names) {
  const [library, store] = [testLibrary(), recordingStore()];
  const identities = [];
  for (const name of names) identities.push(await store.hold(await makeIdentity(name)));
  const kept = new Set();
  store.release = async ({ sha1 }) => (kept.has(sha1) ? null : packIdentity(store.installed.get(sha1)));
  const copy = (fingerprints = [], options = {}) =>
    copyFromStore(library.workspace, fingerprints, { ifKeyKept: 'skip', ...options }, store);
  const states = async (...args) => (await copy(...args)).map(({ state }) => state);
  return { library, store, identities, kept, copy, states };
}

it('copies what Keyfold lacks, once, and leaves the store as it is', async () => {
  const { library, store, identities, states } = await storeWith('One', 'Two');
  expect([await states(), await states(), await states([identities[0].sha1])]).toEqual([
    ['imported', 'imported'],
    [],
    ['already-here'],
  ]);
  for (const { id, pem } of identities) expect((await library.export(id)).text).toBe(pem);
  expect(await systemView(library.workspace, store)).toMatchObject({
    foreign: [],
    installedIds: { length: 2 },
  });
});

it('adds a certificate without its key only when asked, says so, and takes the key once it can', async () => {
  const { library, identities, kept, states } = await storeWith('Card');
  kept.add(identities[0].sha1);
  expect([await states(), library.rows()]).toEqual([['key-kept'], []]);
  expect(await states([], { ifKeyKept: 'add-certificate' })).toEqual(['certificate-only']);
  expect(await states()).toEqual(['certificate-only']);
  expect(library.rows()).toMatchObject([{ kind: 'certificate', hasKey: false, tags: [KEY_IN_STORE_TAG] }]);
  kept.clear();
  expect(await states()).toEqual(['imported']);
  expect(library.rows()).toMatchObject([{ kind: 'identity' }]);
});

it('refuses a key that is not the certificate’s, and goes on', async () => {
  const { library, store, identities, copy } = await storeWith('One', 'Two');
  store.release = () => packIdentity(store.installed.get(identities[1].sha1));
  expect(await copy(identities.map(({ sha1 }) => sha1))).toMatchObject([
    { state: 'failed', error: { message: expect.stringContaining('does not belong') } },
    { state: 'imported' },
  ]);
  expect(library.rows()).toMatchObject([{ name: 'Two' }]);
  expect(await copy([], { ifKeyKept: 'add-certificate' })).toMatchObject([
    { name: 'One', state: 'certificate-only' },
  ]);
});

it('does not label a certificate whose key has gone as one whose key is in the store', async () => {
  const { library, store, copy } = await storeWith('One');
  store.lacksKey = async () => true;
  expect(await copy([], { ifKeyKept: 'add-certificate' })).toMatchObject([
    { state: 'failed', error: { message: expect.stringContaining('its key is missing') } },
  ]);
  expect(library.rows()).toEqual([]);
});

it('stops when it is cancelled', async () => {
  const [{ library, states }, stop] = [await storeWith('One', 'Two'), new AbortController()];
  expect(await states([], { signal: stop.signal, onProgress: () => stop.abort() })).toEqual([
    'imported',
    'failed',
  ]);
  expect(library.rows()).toHaveLength(1);
});

it('takes a fingerprint as any program prints it', async () => {
  const { identities, copy } = await storeWith('One', 'Two');
  const { sha1, sha256 } = identities[1];
  const spellings = [
    sha256.toUpperCase().replace(/..(?!$)/g, '$&:'),
    `\u200e${sha1.replace(/../g, '$& ')}`,
    sha1.slice(0, 8),
  ];
  expect(await copy(spellings)).toMatchObject([{ name: 'Two' }]);
  await expect(copy([''])).rejects.toMatchObject({ code: 'invalid' });
  await expect(copy(['0'.repeat(40)])).rejects.toMatchObject({ code: 'not-found' });
});
