import { randomBytes } from 'node:crypto';
import { exportedPkcs8 } from '../../engine/export/contents';
import { PROFILES } from '../../engine/export/profiles';
import { withWindowsAttributes } from '../../engine/pkcs12/bags';
import { writePkcs12 } from '../../engine/pkcs12/write';
import type { Handover, NewIdentity } from './model';

/** 128 bits, in the 32 characters that older Windows accepts. */
export const oneTimePassword = (): string => randomBytes(16).toString('hex');

/**
 * Written afresh, so that no attribute of the key's file, such as the one for the machine's key set, reaches the store.
 * A random password gains nothing from being stretched.
 */
export async function packIdentity(identity: NewIdentity): Promise<Handover> {
  const { name, key, provider, certificate, intermediates } = identity;
  const { pbe, mac, saltLength } = PROFILES.compatible;
  const password = oneTimePassword();
  const pair = { alias: name, localKeyId: certificate.sha1, attributes: [] };
  const attributes = withWindowsAttributes([], { cspName: provider ?? undefined });
  const pfx = await writePkcs12(
    [{ der: exportedPkcs8(key), bag: { ...pair, attributes } }],
    [
      { der: certificate.der, bag: pair },
      ...intermediates.map(({ der }) => ({ der, bag: { alias: null, localKeyId: null, attributes: [] } })),
    ],
    { password, keyPbe: pbe, certificatePbe: pbe, mac, saltLength, iterations: 1, macIterations: 1 },
  );
  return { pfx, password };
}
