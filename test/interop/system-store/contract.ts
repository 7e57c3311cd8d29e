import { expect, it } from 'vitest';
import { identityMaker, sha1s } from './identities';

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
    ['RSA', ['-newkey', 'rsa:2048']],
  ])('installs, lists and removes an %s identity, each twice over', async (_, newKey) => {
    const { store, added, make } = await start();
    const identity = make('/CN=Keyfold test', { newKey });
    await store.install(identity);
    await store.install(identity);
    const listed = await added();
    await store.remove(identity.sha1, { keepKey: false });
    await store.remove(identity.sha1, { keepKey: false });
    expect(listed).toEqual([{ sha1: identity.sha1, certificate: identity.der }]);
    expect(await added()).toEqual([]);
  });

  it('keeps a renewal usable when the certificate that shared its key goes', async () => {
    const { store, added, make } = await start();
    const old = make('/CN=Keyfold test', { days: 10 });
    const renewal = make('/CN=Keyfold test', { key: old.key });
    await Promise.all([store.install(old), store.install(renewal)]);
    await store.remove(old.sha1, { keepKey: true });
    const listed = sha1s(await added());
    await store.remove(renewal.sha1, { keepKey: false });
    expect(listed).toEqual([renewal.sha1]);
  });

  it('reports a PFX that the system rejects, without its password', async () => {
    const { store, added, make } = await start();
    const error = await store
      .install({ ...make('/CN=Keyfold test'), password: 'not-the-one' })
      .catch((e) => e);
    expect(error.code).toBe('system-store');
    expect(error.message).not.toContain('not-the-one');
    expect(await added()).toEqual([]);
  });
}
