import { decodePem } from '../../main/engine/pem/decode';
import { parseCertificate } from '../../main/engine/x509/certificate';

/** A system store in memory. */
export function recordingStore() {
  const store = {
    kind: 'nss',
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
    authorities: async () => [],
    /** Puts one of `makeIdentity`'s in, as a browser would. */
    async hold(identity) {
      const certificate = parseCertificate(decodePem(identity.certificate)[0].der);
      await store.install({ name: 'held', key: identity.privateKey, certificate, intermediates: [] });
      return { ...identity, sha1: certificate.sha1 };
    },
  };
  return store;
}
