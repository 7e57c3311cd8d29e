import { KeyfoldError } from '../errors';
import type { EncodeOptions, ExportItem } from '../export-model';
import { type JksEntry, writeJks } from '../jks/write';
import { aliasMaker } from './aliases';
import { exportedPkcs8 } from './contents';
import { keyItems, namedCertificates } from './entries';

export function encodeJks(items: ExportItem[], { password }: EncodeOptions): Uint8Array {
  const identities = keyItems(items);
  if (identities.length > 0 && password === null) {
    throw new KeyfoldError('invalid', 'A Java keystore cannot hold an unencrypted key. Set a password.', {
      field: 'password',
    });
  }
  if (identities.some(({ certificates }) => certificates.length === 0)) {
    const message = 'A Java keystore cannot hold a key without its certificate. Add it, or choose PKCS#8.';
    throw new KeyfoldError('invalid', message, { field: 'format' });
  }

  const aliasFor = aliasMaker();
  const entries: JksEntry[] = [
    ...identities.map(({ name, key, certificates }) => ({
      alias: aliasFor(name, certificates[0]).toLowerCase(),
      pkcs8: exportedPkcs8(key),
      chain: certificates.map(({ der }) => der),
    })),
    ...namedCertificates(items.filter(({ key }) => !key)).map(({ name, certificate }) => ({
      alias: aliasFor(name, certificate).toLowerCase(),
      trusted: certificate.der,
    })),
  ];
  return writeJks(entries, password ?? '', new Date());
}
