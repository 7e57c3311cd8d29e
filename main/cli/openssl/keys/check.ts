import { checkPrimeSync } from 'node:crypto';
import { Asn1 } from '../../../engine/asn1/reader';
import { KeyfoldError } from '../../../engine/errors';
import { modPow } from '../../../engine/keys/arithmetic';
import { readCurve } from '../../../engine/keys/curves';
import { readDsaParameters } from '../../../engine/keys/dsa';
import { splitSpki } from '../../../engine/keys/public-key';
import { secretOf } from '../../../engine/keys/traditional';
import type { KeyType, PrivateKey, PublicKey } from '../../../engine/model';
import { isRsa } from '../text/key-numbers';

/** Whether a public key is sound; undefined if Keyfold cannot tell. */
type PublicCheck = (parts: ReturnType<typeof splitSpki>) => boolean | Promise<boolean | undefined>;

const checkRsa: PublicCheck = ({ key }) =>
  Asn1.parse(key).children.every((number) => number.bigint() > 1n && number.bigint() % 2n === 1n);

const checkDsa: PublicCheck = ({ key, parameters }) => {
  const { p, q } = readDsaParameters(parameters);
  const y = Asn1.parse(key).bigint();
  return y > 1n && y < p && modPow(y, q, p) === 1n;
};

const checkEc: PublicCheck = async ({ key, parameters }) => {
  const curve = readCurve(parameters);
  if (!curve || curve.binary) return undefined;
  const Point = (await import('../../../engine/keys/prime-curve')).pointsOf(curve);
  try {
    return !Point.fromBytes(key).is0();
  } catch {
    return false;
  }
};

const hasLength =
  (length: number): PublicCheck =>
  ({ key }) =>
    key.length === length;

const PUBLIC_CHECKS: Partial<Record<KeyType, PublicCheck>> = {
  rsa: checkRsa,
  'rsa-pss': checkRsa,
  dsa: checkDsa,
  ec: checkEc,
  ed25519: hasLength(32),
  x25519: hasLength(32),
  ed448: hasLength(57),
  x448: hasLength(56),
};

function cannotCheck(label: string): KeyfoldError {
  return new KeyfoldError('unsupported', `Keyfold cannot check this key (${label}). Leave out -check.`);
}

export async function publicKeyFault({ type, spki, label }: PublicKey): Promise<string | undefined> {
  const isSound = await PUBLIC_CHECKS[type]?.(splitSpki(spki));
  if (isSound === undefined) throw cannotCheck(label);
  return isSound ? undefined : 'no private key has this public half';
}

/** The engine has compared the key's numbers with each other; what it leaves out is the slow test of the primes. */
export function keyFault(key: PrivateKey): string | undefined {
  if (!key.publicKey) throw cannotCheck(key.label);
  if (key.flaw || !isRsa(key)) return key.flaw;
  const numbers = secretOf(key);
  const primes = [
    numbers.at(4),
    numbers.at(5),
    ...(numbers.children[9]?.children ?? []).map((other) => other.at(0)),
  ];
  return primes.every((prime) => checkPrimeSync(prime.content))
    ? undefined
    : 'one of its factors is not prime';
}
