import { expect, it } from 'vitest';
import { openKeystore } from '../../../main/engine/open';
import { identityMaker, install, remove, RSA, sha1s } from './identities';

/** What every store must do. `open` gives a store, which may already hold identities of its user's. */
export function itBehavesAsAStore(open) {
  async function start() {
    const store = open();
    const before = sha1s(await store.list());
    const added = async () => (await store.list()).filter(({ sha1 }) => !before.includes(sha1));
    return { store, added, make: identityMaker() };
  }

  it.each([
    ['EC', undefined],
    ['RSA', RSA],
  ])('installs, lists, gives back and removes an %s identity', async (_, newKey) => {
    const { store, added, make } = await start();
    const identity = await make('/CN=Keyfold test', { newKey });
    const installed = [...(await install(store, [identity, identity])), ...(await install(store, identity))];
    const listed = await added();
    const released = await store.release?.(listed[0]);
    const removed = [...(await remove(store, [identity, identity])), ...(await remove(store, identity))];

    expect([installed, removed]).toEqual([
      [true, false, false],
      [true, false, false],
    ]);
    expect(listed.map(({ certificate }) => Buffer.from(certificate))).toEqual([identity.certificate.der]);
    expect(await added()).toEqual([]);
    if (store.kind === 'macos') return;
    const { keys } = await openKeystore(released.pfx, { passwords: [released.password] });
    expect(keys.map(({ publicKey }) => publicKey.keyId)).toEqual([identity.key.publicKey.keyId]);
  });

  it('keeps a renewal usable when the certificate that shared its key goes', async () => {
    const { store, added, make } = await start();
    const old = await make('/CN=Keyfold test', { days: 10 });
    const renewal = await make('/CN=Keyfold test', { keyPem: old.keyPem });
    await Promise.all([install(store, old), install(store, renewal)]);
    await remove(store, old);
    const listed = sha1s(await added());
    await remove(store, renewal);
    expect(listed).toEqual([renewal.sha1]);
  });

  it.each([
    ['is an authority’s', 'basicConstraints=critical,CA:TRUE'],
    ['has an unknown critical extension', '1.2.3.4=critical,DER:0500'],
  ])('lists and removes an identity whose certificate %s', async (_, extension) => {
    const { store, added, make } = await start();
    const identity = await make('/CN=Keyfold test', { extra: ['-addext', extension] });
    await install(store, identity);
    expect(await remove(store, identity)).toEqual([true]);
    expect(await added()).toEqual([]);
  });
}
