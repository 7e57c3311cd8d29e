import { KeyfoldError } from '../errors';
import type { EncodeOptions, ExportItem } from '../export-model';
import { type PfxSettings, isNone, writePkcs12 } from '../pkcs12/write';
import { aliasMaker } from './aliases';
import { exportedPkcs8 } from './contents';
import { keyItems, namedCertificates } from './entries';
import { PROFILES } from './profiles';

function pfxSettings({ profile, password, macPassword, pfx = {} }: EncodeOptions): PfxSettings {
  const usual = PROFILES[profile];
  const pbe = password === null ? 'NONE' : usual.pbe;
  const hasMacPassword = (macPassword ?? password) !== null;
  const { keyPbe = pbe, certificatePbe = pbe, mac = hasMacPassword ? usual.mac : 'NONE' } = pfx;
  const { iterations = usual.iterations, macIterations = iterations, keyUsage, localMachineKeyset } = pfx;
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
    cspName: pfx.cspName || undefined,
    localMachineKeyset,
  };
}

export function encodePfx(items: ExportItem[], options: EncodeOptions): Promise<Uint8Array> {
  const aliasFor = aliasMaker();
  const identities = keyItems(items);
  const keys = identities.map(({ key, name, certificates: [leaf] }) => ({
    pkcs8: exportedPkcs8(key),
    leaf: leaf?.der ?? null,
    name: aliasFor(name, leaf),
  }));

  const leaves = new Set(identities.map(({ certificates }) => certificates[0]?.sha256));
  const heads = new Set(items.map(({ certificates }) => certificates[0]?.sha256));
  const authorityNames = [...(options.pfx?.authorityNames ?? [])];
  const trustedByJava = keys.length === 0;
  const certificates = namedCertificates(items)
    .filter(({ certificate }) => !leaves.has(certificate.sha256))
    .map(({ certificate, name }) => {
      const given = name || (heads.has(certificate.sha256) ? null : authorityNames.shift()) || null;
      return {
        der: certificate.der,
        name: given || trustedByJava ? aliasFor(given, certificate) : null,
        trustedByJava,
      };
    });
  return writePkcs12(keys, certificates, pfxSettings(options));
}
