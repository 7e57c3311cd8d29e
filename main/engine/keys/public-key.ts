import { type AlgorithmIdentifier, readAlgorithm } from '../asn1/algorithm';
import { Asn1, unlessMalformed } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { sha256Hex, toHex } from '../bytes';
import type { KeyType, PublicKey } from '../model';
import { keyAlgorithm } from './algorithms';
import { bitLength } from './arithmetic';
import { curveIdentity, curveLabel, fieldBits, pointIdentity, readCurve } from './curves';

interface SpkiParts extends AlgorithmIdentifier {
  key: Uint8Array;
}

interface Description {
  /** The key's numbers, free of the choices that an encoding makes. */
  identity: string;
  bits: number;
  detail?: string;
}

function unsignedHex(integer: Asn1): string {
  return toHex(integer.expect(Tag.integer).content).replace(/^0+/, '');
}

function describeRsa({ key }: SpkiParts): Description {
  const numbers = Asn1.parse(key);
  const modulus = unsignedHex(numbers.at(0));
  const bits = modulus ? (modulus.length - 1) * 4 + bitLength(BigInt(`0x${modulus.charAt(0)}`)) : 0;
  return { identity: `rsa,${modulus},${unsignedHex(numbers.at(1))}`, bits };
}

/** A certificate may inherit its parameters (RFC 3279 2.3.2), so y alone identifies the key. */
function describeDsa({ key, parameters }: SpkiParts): Description {
  const y = Asn1.parse(key);
  const bits = parameters ? bitLength(parameters.at(0).bigint()) : Math.ceil(bitLength(y.bigint()) / 64) * 64;
  return { identity: `dsa,${unsignedHex(y)}`, bits };
}

function describeEc({ key, parameters }: SpkiParts): Description | undefined {
  const curve = readCurve(parameters);
  if (!curve) return undefined;
  const identity = `ec,${curveIdentity(curve)},${pointIdentity(curve, key)}`;
  return { identity, bits: fieldBits(curve), detail: curveLabel(curve) };
}

const DESCRIBERS: Partial<Record<KeyType, (parts: SpkiParts) => Description | undefined>> = {
  rsa: describeRsa,
  'rsa-pss': describeRsa,
  dsa: describeDsa,
  ec: describeEc,
};

export function splitSpki(spki: Uint8Array): SpkiParts {
  const root = Asn1.parse(spki).expect(Tag.sequence);
  return { ...readAlgorithm(root.at(0)), key: root.at(1).bits() };
}

/** A key that cannot be made sense of is still identified, by its bytes. */
export function parsePublicKey(spki: Uint8Array): PublicKey {
  const parts = splitSpki(spki);
  const { type, label, bits } = keyAlgorithm(parts.oid);
  const description = unlessMalformed(() => DESCRIBERS[type]?.(parts));
  return {
    spki,
    spkiSha256: sha256Hex(spki),
    keyId: sha256Hex(description?.identity ?? `${parts.oid},${toHex(parts.key)}`),
    type,
    label: description ? `${label} ${description.detail ?? description.bits}` : label,
    bits: description?.bits ?? bits ?? null,
  };
}
