// Authorities and their clients as PEM text, made in-process, with dates counted from today.

import { createHash, generateKeyPairSync } from 'node:crypto';
import { extension, int, octets, oid, pem, seq, tlv } from '../generate/build.mjs';
import { authority, issue, party } from './chains';

const NOW = Date.now();
const day = (days) =>
  tlv(0x17, `${new Date(NOW + days * 86_400_000).toISOString().replace(/\D/g, '').slice(2, 14)}Z`);
const keyIdOf = ({ spki }) => createHash('sha1').update(spki).digest();
const PURPOSES = { server: '1.3.6.1.5.5.7.3.1', client: '1.3.6.1.5.5.7.3.2', email: '1.3.6.1.5.5.7.3.4' };
let serial = 0;

export function rsaKey() {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
  return { key: privateKey, spki: publicKey.export({ format: 'der', type: 'spki' }) };
}

/** `subject` is as for `name`. Without `by` it signs itself. `keyPair` is another holder's, to share. */
export function holder(subject, terms = {}) {
  const { by, keyPair, from = -300, until = 65, hosts = [], purposes = ['client'], isAuthority } = terms;
  const self = { ...party(subject), ...(keyPair && { key: keyPair.key, spki: keyPair.spki }) };
  const signer = by?.keyPair ?? self;
  const claimedSigner = terms.claims?.keyPair ?? signer;
  const extensions = [
    isAuthority ? authority() : extension('2.5.29.37', seq(...purposes.map((name) => oid(PURPOSES[name])))),
    hosts.length > 0 && extension('2.5.29.17', seq(...hosts.map((host) => tlv(0x82, host)))),
    ...(terms.withoutKeyIds
      ? []
      : [
          extension('2.5.29.14', octets(keyIdOf(self))),
          extension('2.5.29.35', seq(tlv(0x80, keyIdOf(claimedSigner)))),
        ]),
  ];
  const { der, sha256 } = issue(self, signer, extensions, {
    serial: int(++serial),
    validity: [day(from), day(until)],
  });
  const certificate = pem('CERTIFICATE', Buffer.from(der));
  const key = self.key.export({ format: 'pem', type: 'pkcs8' });
  const chain = certificate + (by?.chain ?? '');
  return {
    keyPair: self,
    id: sha256.slice(0, 24),
    certificate,
    key,
    chain,
    bare: key + certificate,
    whole: key + chain,
  };
}

export const issuer = (subject, terms = {}) =>
  holder(subject, { from: -2000, until: 3000, isAuthority: true, ...terms });
