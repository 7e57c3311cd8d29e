import { generateEcKey, generateKey } from '../../../engine/create/key';
import type { PrivateKey } from '../../../engine/model';
import { UsageError } from '../flags/flags';
import { newRsaKey } from '../keys/genrsa';

interface Generator {
  /** The value of -newkey. */
  pattern: RegExp;
  /** The values of -pkeyopt that it takes. */
  option?: RegExp;
  /** `parameter` is what either pattern captured. */
  generate(parameter: string | undefined): Promise<PrivateKey>;
}

function newEcKey(curve: string | undefined): Promise<PrivateKey> {
  if (curve) return generateEcKey(curve);
  throw new UsageError('-newkey ec needs a curve. Add -pkeyopt ec_paramgen_curve:P-256.');
}

const GENERATORS: Generator[] = [
  { pattern: /^(?:rsa|(?:rsa:)?(\d+))$/i, option: /^rsa_keygen_bits:(\d+)$/, generate: newRsaKey },
  {
    pattern: /^ec$/i,
    option: /^(?:(?:ec_paramgen_curve|group):(.+)|ec_param_enc:named_curve)$/,
    generate: newEcKey,
  },
  { pattern: /^ed25519$/i, generate: () => generateKey('ed25519') },
];

/** From the values of -newkey and -pkeyopt. */
export function newKey(kind: string, options: string[]): Promise<PrivateKey> {
  const generator = GENERATORS.find(({ pattern }) => pattern.test(kind));
  if (!generator)
    throw new UsageError('-newkey takes rsa:BITS, ed25519, or ec with -pkeyopt ec_paramgen_curve:NAME.');
  let parameter = generator.pattern.exec(kind)?.[1];
  for (const option of options) {
    const match = generator.option?.exec(option);
    if (!match) throw new UsageError(`-pkeyopt ${option} does not apply to -newkey ${kind}.`);
    parameter = match[1] ?? parameter;
  }
  return generator.generate(parameter);
}
