import { randomBytes } from 'node:crypto';
import { distinct } from '../../engine/distinct';
import { exportedPkcs8 } from '../../engine/export/contents';
import { PROFILES } from '../../engine/export/profiles';
import { withWindowsAttributes } from '../../engine/pkcs12/bags';
import { type Bagged, writePkcs12 } from '../../engine/pkcs12/write';
import type { Handover, NewIdentity } from './model';

/** 128 bits, in the 32 characters that older Windows accepts. */
export const oneTimePassword = (): string => randomBytes(16).toString('hex');

/**
 * Written afresh, so that no attribute of the key's file, such as the one for the machine's key set, reaches the store.
 * A random password gains nothing from being stretched.
 */
export async function packIdentity(...identities: NewIdentity[]): Promise<Handover> {
  const { pbe, mac, saltLength } = PROFILES.compatible;
  const password = oneTimePassword();
  const pairOf = ({ name, certificate }: NewIdentity): Bagged['bag'] => ({
    alias: name,
    localKeyId: certificate.sha1,
    attributes: [],
  });
  const issuers = distinct(
    identities.flatMap(({ intermediates }) => intermediates),
    ({ sha256 }) => sha256,
  );
  const pfx = await writePkcs12(
    identities.map((identity) => ({
      der: exportedPkcs8(identity.key),
      bag: {
        ...pairOf(identity),
        attributes: withWindowsAttributes([], { cspName: identity.provider ?? undefined }),
      },
    })),
    [
      ...identities.map((identity) => ({ der: identity.certificate.der, bag: pairOf(identity) })),
      ...issuers.map(({ der }) => ({ der, bag: { alias: null, localKeyId: null, attributes: [] } })),
    ],
    { password, keyPbe: pbe, certificatePbe: pbe, mac, saltLength, iterations: 1, macIterations: 1 },
  );
  return { pfx, password };
}
