import { generateEcKey, generateRfc8410Key } from '../../../engine/create/key';
import type { PrivateKey } from '../../../engine/model';
import { UsageError } from '../flags/flags';
import { curveNamed, readCurveFile } from './curves';
import { newRsaKey } from './genrsa';

interface Generator {
  /** The value of -newkey or -algorithm. */
  pattern: RegExp;
  /** The values of -pkeyopt that it takes. */
  option?: RegExp;
  /** `parameter` is what either pattern captured. */
  generate(parameter: string | undefined, usualBits: string | undefined): Promise<PrivateKey>;
}

function newEcKey(curve: string | undefined): Promise<PrivateKey> {
  if (curve) return generateEcKey(curveNamed(curve).name);
  throw new UsageError('An EC key needs a curve. Add -pkeyopt ec_paramgen_curve:P-256.');
}

const GENERATORS: Generator[] = [
  {
    pattern: /^(?:rsa|(?:rsa:)?(\d+))$/i,
    option: /^(?:(?:rsa_keygen_)?bits:(\d+)|rsa_keygen_pubexp:(?:65537|0x0?10001))$/,
    generate: (bits, usualBits) => newRsaKey(bits ?? usualBits),
  },
  {
    pattern: /^ec$/i,
    option: /^(?:(?:ec_paramgen_curve|group):(.+)|ec_param_enc:named_curve)$/,
    generate: newEcKey,
  },
  { pattern: /^(?:ec|param):(.+)$/i, generate: (path) => generateEcKey(readCurveFile(path).name) },
  ...(['ed25519', 'ed448', 'x25519', 'x448'] as const).map((type) => ({
    pattern: new RegExp(`^${type}$`, 'i'),
    generate: () => generateRfc8410Key(type),
  })),
];

/** From the values of -newkey or -algorithm, of -pkeyopt, and of a configuration's default_bits. */
export function newKey(kind: string, options: string[], usualBits?: string): Promise<PrivateKey> {
  const generator = GENERATORS.find(({ pattern }) => pattern.test(kind));
  if (!generator) throw new UsageError(`Keyfold makes no key of the kind “${kind}”. Use RSA, EC or ED25519.`);
  let parameter = generator.pattern.exec(kind)?.[1];
  for (const option of options) {
    const match = generator.option?.exec(option);
    if (!match) throw new UsageError(`-pkeyopt ${option} does not apply to ${kind} in Keyfold.`);
    parameter = match[1] ?? parameter;
  }
  return generator.generate(parameter, usualBits);
}
