// The two formats that hold named entries.

import { KeyfoldError } from '../errors';
import type { EncodeOptions, ExportItem } from '../export-model';
import { type JksEntry, writeJks } from '../jks/write';
import type { Bag } from '../model';
import { type PfxSettings, isNone, writePkcs12 } from '../pkcs12/write';
import { withKeyAttributes } from '../pkcs8/attributes';
import { exportedPkcs8 } from './contents';
import { type KeyEntry, layOut } from './layout';
import { PROFILES } from './profiles';

function pfxSettings({ profile, password, macPassword, pfx = {} }: EncodeOptions): PfxSettings {
  const usual = PROFILES[profile];
  const pbe = password === null ? 'NONE' : usual.pbe;
  const hasMacPassword = (macPassword ?? password) !== null;
  const { keyPbe = pbe, certificatePbe = pbe, mac = hasMacPassword ? usual.mac : 'NONE' } = pfx;
  const { iterations = usual.iterations, macIterations = iterations, keyUsage } = pfx;
  const lacksPassword = password === null && ![keyPbe, certificatePbe].every(isNone);
  if (lacksPassword || (!hasMacPassword && !isNone(mac))) {
    throw new KeyfoldError('invalid', 'A cipher or a MAC needs a password. Set one, or choose NONE.', {
      field: 'password',
    });
  }
  return {
    password: password ?? '',
    macPassword,
    keyPbe,
    certificatePbe,
    mac,
    iterations,
    macIterations,
    saltLength: usual.saltLength,
    keyUsage,
  };
}

function pkcs8Of({ key, bag }: KeyEntry): Uint8Array {
  return withKeyAttributes(exportedPkcs8(key), bag.keyAttributes);
}

export function encodePfx(items: ExportItem[], options: EncodeOptions): Promise<Uint8Array> {
  const { keys, certificates } = layOut(items, 'pfx', options.pfx);
  return writePkcs12(
    keys.map((entry) => ({ der: pkcs8Of(entry), bag: entry.bag })),
    [
      ...keys.flatMap(({ chain: [leaf], leafBag }) => (leaf ? [{ der: leaf.der, bag: leafBag }] : [])),
      ...certificates.map(({ certificate, bag }) => ({ der: certificate.der, bag })),
    ],
    pfxSettings(options),
  );
}

export function encodeJks(items: ExportItem[], { password }: EncodeOptions): Uint8Array {
  const { keys, certificates } = layOut(items, 'jks');
  if (keys.length > 0 && password === null) {
    throw new KeyfoldError('invalid', 'A Java keystore cannot hold an unencrypted key. Set a password.', {
      field: 'password',
    });
  }
  if (keys.some(({ chain }) => chain.length === 0)) {
    const message = 'A Java keystore cannot hold a key without its certificate. Add it, or choose PKCS#8.';
    throw new KeyfoldError('invalid', message, { field: 'format' });
  }

  const header = ({ alias, created }: Bag): Pick<JksEntry, 'alias' | 'created'> => ({
    alias: alias ?? '',
    created: created ?? Date.now(),
  });
  const entries: JksEntry[] = [
    ...keys.map((entry) => ({
      ...header(entry.bag),
      pkcs8: pkcs8Of(entry),
      chain: entry.chain.map(({ der }) => der),
    })),
    ...certificates.map(({ certificate, bag }) => ({ ...header(bag), trusted: certificate.der })),
  ];
  return writeJks(entries, password ?? '');
}
