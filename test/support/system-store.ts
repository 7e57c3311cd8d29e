import { makeIdentity, testLibrary } from './workspace';

/** A system store in memory. */
export function recordingStore() {
  const store = {
    name: 'the test store',
    canProtectKey: false,
    installed: new Map(),
    removals: [],
    listings: 0,
    async list() {
      store.listings++;
      return [...store.installed].map(([sha1, { certificate, key }]) => ({
        sha1,
        certificate: certificate.der,
        storedKey: key?.publicKey.keyId,
      }));
    },
    install: async (identity) => void store.installed.set(identity.certificate.sha1, identity),
    async remove({ sha1 }, options) {
      store.installed.delete(sha1);
      store.removals.push(options);
    },
  };
  return store;
}

export async function libraryOf(count) {
  const library = testLibrary();
  const identities = await Promise.all(
    Array.from({ length: count }, (_, number) => makeIdentity(`client ${number}`)),
  );
  await library.importText(identities.map(({ pem }) => pem).join(''));
  return { ...library, identities, ids: identities.map(({ id }) => id) };
}
