import { requireDigest } from '../../../engine/pbe/lookup';
import { type PfxSettings, isNone } from '../../../engine/pkcs12/write';
import { encryptionName } from '../flags/algorithms';
import type { GivenFlag } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { DEFAULT_CIPHER } from '../keys/key-output';
import type { Pkcs12Flags } from './flags';

const TRIPLE_DES = 'PBE-SHA1-3DES';
const DEFAULT_ITERATIONS = 2048;
const DEFAULTS = { key: DEFAULT_CIPHER, certificates: DEFAULT_CIPHER, mac: 'sha256' };
const LEGACY_DEFAULTS = { key: TRIPLE_DES, certificates: 'PBE-SHA1-RC2-40', mac: 'sha1' };
const KEY_USAGES = { keyex: 'exchange', keysig: 'signature' } as const;

function pbeOf(flag: GivenFlag | undefined): string | undefined {
  if (flag?.name === 'descert') return TRIPLE_DES;
  return flag && (isNone(flag.value) ? flag.value : encryptionName(flag));
}

export function exportSettings(flags: Pkcs12Flags): Omit<PfxSettings, 'password'> {
  const defaults = flags.has('legacy') ? LEGACY_DEFAULTS : DEFAULTS;
  const hasMac = !flags.has('nomac');
  if (!hasMac) warnIgnored(flags, ['macalg', 'maciter', 'nomaciter'], 'with -nomac');
  const iterations = flags.positive('iter') ?? DEFAULT_ITERATIONS;
  const usage = flags.last('keyex', 'keysig');
  return {
    keyPbe: pbeOf(flags.last('keypbe')) ?? defaults.key,
    certificatePbe: pbeOf(flags.last('certpbe', 'descert')) ?? (hasMac ? defaults.certificates : 'NONE'),
    mac: hasMac ? requireDigest(flags.value('macalg') ?? defaults.mac).name : 'NONE',
    iterations: flags.last('iter', 'noiter')?.name === 'noiter' ? 1 : iterations,
    macIterations: flags.last('iter', 'maciter', 'nomaciter')?.name === 'nomaciter' ? 1 : iterations,
    keyUsage: usage && KEY_USAGES[usage.name],
  };
}
