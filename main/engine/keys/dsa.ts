import * as der from '../asn1/der';
import { type Asn1, malformed } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { KeyOid } from './algorithms';
import { bitLength, modPow } from './arithmetic';
import { type Derivation, HALVES_DIFFER, type KeyParts } from './derivation';

/** OpenSSL's bound on p too. They keep a made-up key from costing minutes. */
const MAX_P_BITS = 10_000;
const MAX_Q_BITS = 512;

export function readDsaParameters(parameters: Asn1 | undefined): { p: bigint; q: bigint; g: bigint } {
  const [p = 0n, q = 0n, g = 0n] = parameters?.sequence().map((number) => number.bigint()) ?? [];
  if (q < 2n || g < 2n || g >= p || bitLength(p) > MAX_P_BITS || bitLength(q) > MAX_Q_BITS) {
    throw malformed('the parameters of a DSA key make no sense');
  }
  return { p, q, g };
}

/** Besides x alone, OpenSSL 1.0 wrote SEQUENCE { parameters, x } (-embed) and SEQUENCE { y, x } (-nsdb). */
export function deriveDsa({ parameters, key }: KeyParts): Derivation {
  const extra = key.tag === Tag.sequence ? key.at(0) : undefined;
  const { p, q, g } = readDsaParameters(extra?.tag === Tag.sequence ? extra : parameters);
  const x = (extra ? key.at(1) : key).bigint();
  if (x === 0n || bitLength(x) > MAX_Q_BITS) throw malformed('a DSA key is out of range');
  const y = modPow(g, x, p);
  return {
    algorithm: der.sequence(der.oid(KeyOid.dsa), der.sequenceOf([p, q, g].map(der.integer))),
    bits: der.integer(y),
    repairedKey: extra || (key.content[0] ?? 0) & 0x80 ? der.integer(x) : undefined,
    flaw: extra?.tag === Tag.integer && extra.bigint() !== y ? HALVES_DIFFER : undefined,
  };
}
