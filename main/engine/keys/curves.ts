import { type Asn1, malformed } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { toBigInt } from '../bytes';
import { bitLength } from './arithmetic';
import NAMED_CURVES from './named-curves.json';

export interface Curve {
  /** OpenSSL's name; null for explicit parameters that match no named curve. */
  name: string | null;
  /** Over GF(2^m), where `modulus` is the reduction polynomial; otherwise it is the prime. */
  binary: boolean;
  modulus: bigint;
  a: bigint;
  b: bigint;
  gx: bigint;
  /** Of a generator that is stored compressed, only whether y is odd. */
  gy: bigint | { isOdd: boolean };
  order: bigint;
}

const PRIME_FIELD = '1.2.840.10045.1.1';
const NORMAL_BASIS = '1.2.840.10045.1.2.3.1';
/** OpenSSL's bound too. */
const MAX_FIELD_BITS = 661;

const NIST_NAMES: Record<string, string> = {
  prime192v1: 'P-192',
  secp224r1: 'P-224',
  prime256v1: 'P-256',
  secp384r1: 'P-384',
  secp521r1: 'P-521',
};

type Row = (typeof NAMED_CURVES)['1.3.132.0.10'];
const ROWS: Record<string, Row> = NAMED_CURVES;

function fromRow({ name, binary, modulus, a, b, gx, gy, order }: Row): Curve {
  const big = (hex: string): bigint => BigInt(`0x${hex}`);
  return {
    name,
    binary,
    modulus: big(modulus),
    a: big(a),
    b: big(b),
    gx: big(gx),
    gy: big(gy),
    order: big(order),
  };
}

export function fieldBits({ modulus, binary }: Pick<Curve, 'modulus' | 'binary'>): number {
  return bitLength(modulus) - Number(binary);
}

export function fieldBytes(curve: Pick<Curve, 'modulus' | 'binary'>): number {
  return Math.ceil(fieldBits(curve) / 8);
}

export function curveLabel({ name }: Curve): string {
  return name ? (NIST_NAMES[name] ?? name) : 'custom curve';
}

/** Equal for a curve's names and its explicit parameters. The generator counts: see CVE-2020-0601. */
export function curveIdentity({ modulus, a, b, gx, order }: Curve): string {
  return [modulus, a, b, gx, order].map((value) => value.toString(16)).join();
}

/** X9.62's Characteristic-two: the degree, then the middle exponents of a trinomial or a pentanomial. */
function readPolynomial(field: Asn1): bigint | undefined {
  if (field.at(1).oid() === NORMAL_BASIS) return undefined;
  const middle = field.at(2).tag === Tag.integer ? [field.at(2)] : field.at(2).sequence();
  const exponents = [field.at(0), ...middle].map((node) => node.number());
  if (exponents.some((exponent) => exponent > MAX_FIELD_BITS)) return undefined;
  return exponents.reduce((polynomial, exponent) => polynomial | (1n << BigInt(exponent)), 1n);
}

/** SEC 1 C.2, SpecifiedECDomain. */
function readExplicit(domain: Asn1): Curve | undefined {
  const binary = domain.at(1).at(0).oid() !== PRIME_FIELD;
  const modulus = binary ? readPolynomial(domain.at(1).at(1)) : domain.at(1).at(1).bigint();
  if (!modulus || bitLength(modulus) > MAX_FIELD_BITS + 1) return undefined;
  // Under another tag, the two coefficients are the chunks of one BER string.
  if (domain.at(2).tag !== Tag.sequence) return undefined;
  const size = fieldBytes({ modulus, binary });
  const base = domain.at(3).octets();
  const a = toBigInt(domain.at(2).at(0).octets());
  const b = toBigInt(domain.at(2).at(1).octets());
  const gx = toBigInt(base.subarray(1, 1 + size));
  const gy = base.length > 1 + size ? toBigInt(base.subarray(1 + size)) : { isOdd: base[0] === 3 };
  const order = domain.at(4).bigint();
  if (
    order < 2n ||
    order > modulus * 2n ||
    base.length > 1 + 2 * size ||
    [a, b, gx].some((n) => n >= modulus)
  ) {
    throw malformed('the parameters of a curve make no sense');
  }
  const curve: Curve = { name: null, binary, modulus, a, b, gx, gy, order };
  const orderHex = order.toString(16);
  const named = Object.values(ROWS)
    .filter((row) => row.order === orderHex)
    .map(fromRow)
    .find((candidate) => curveIdentity(candidate) === curveIdentity(curve));
  return named && hasSameGeneratorY(named, curve) ? named : curve;
}

function hasSameGeneratorY(named: Curve, { gy, binary }: Curve): boolean {
  if (typeof gy === 'bigint' || typeof named.gy !== 'bigint') return named.gy === gy;
  return binary || gy.isOdd === ((named.gy & 1n) === 1n);
}

/** ECParameters (RFC 5480 2.1.1); undefined for a curve that Keyfold does not know. */
export function readCurve(parameters: Asn1 | undefined): Curve | undefined {
  if (parameters?.tag !== Tag.oid) return parameters && readExplicit(parameters);
  const row = ROWS[parameters.oid()];
  return row && fromRow(row);
}

/** Equal for the compressed, uncompressed and hybrid forms of a point (SEC 1 2.3.3). */
export function pointIdentity(curve: Curve, point: Uint8Array): string {
  const size = fieldBytes(curve);
  const x = toBigInt(point.subarray(1, 1 + size)).toString(16);
  // On a binary curve the compression bit takes a field division; x alone leaves only the point's negative.
  return curve.binary ? x : `${x},${(point.at(point.length > 1 + size ? -1 : 0) ?? 0) & 1}`;
}
