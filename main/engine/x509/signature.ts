import { constants, createHash, verify } from 'node:crypto';
import { Asn1 } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { asBuffer, sameBytes, toBigInt } from '../bytes';
import { bitLength, modPow } from '../keys/arithmetic';
import { readCurve } from '../keys/curves';
import { readDsaParameters } from '../keys/dsa';
import { splitSpki } from '../keys/public-key';
import type { KeyType, PublicKey } from '../model';
import { type SignatureScheme, readSignatureAlgorithm } from './signature-algorithms';

export type Verdict = 'verified' | 'unchecked' | 'failed';

interface Signed {
  data: Uint8Array;
  signature: Uint8Array;
  hash: string | null;
  spki: Uint8Array;
}

function digestOf({ hash, data }: Signed): Buffer {
  return createHash(hash ?? '')
    .update(data)
    .digest();
}

function verifyNatively({ hash, data, spki, signature }: Signed): boolean {
  return verify(hash, data, { key: asBuffer(spki), format: 'der', type: 'spki' }, signature);
}

/** The bare PKCS#1 key loads three times as fast as its SPKI, and BoringSSL takes it from an RSA-PSS key too. */
function verifyRsa({ hash, data, spki, signature }: Signed, padding: number): boolean {
  const key = asBuffer(splitSpki(spki).key);
  return verify(hash, data, { key, format: 'der', type: 'pkcs1', padding }, signature);
}

/** FIPS 186-4 4.7; Electron's node:crypto cannot verify DSA. */
function verifyDsa(signed: Signed): boolean {
  const { parameters, key } = splitSpki(signed.spki);
  const { p, q, g } = readDsaParameters(parameters);
  const [r = 0n, s = 0n] = Asn1.parse(signed.signature)
    .sequence()
    .map((part) => part.bigint());
  if (r === 0n || r >= q || s === 0n || s >= q) return false;
  const digest = digestOf(signed);
  const z = toBigInt(digest) >> BigInt(Math.max(0, digest.length * 8 - bitLength(q)));
  const w = modPow(s, q - 2n, q);
  return ((modPow(g, (z * w) % q, p) * modPow(Asn1.parse(key).bigint(), (r * w) % q, p)) % p) % q === r;
}

function verifyEcdsa(signed: Signed): boolean | Promise<boolean> {
  try {
    return verifyNatively(signed);
  } catch (error) {
    const { parameters, key } = splitSpki(signed.spki);
    const curve = readCurve(parameters);
    if (!curve || curve.binary) throw error;
    return import('../keys/prime-curve').then(({ verifyOnPrimeCurve }) =>
      verifyOnPrimeCurve(curve, key, digestOf(signed), signed.signature),
    );
  }
}

async function verifyEd448({ signature, data, spki }: Signed): Promise<boolean> {
  const { ed448 } = await import('@noble/curves/ed448.js');
  return ed448.verify(signature, data, splitSpki(spki).key);
}

const VERIFIERS: Record<
  SignatureScheme,
  { keys: KeyType[]; check(signed: Signed): boolean | Promise<boolean> }
> = {
  RSA: { keys: ['rsa'], check: (signed) => verifyRsa(signed, constants.RSA_PKCS1_PADDING) },
  'RSA-PSS': {
    keys: ['rsa', 'rsa-pss'],
    check: (signed) => verifyRsa(signed, constants.RSA_PKCS1_PSS_PADDING),
  },
  DSA: { keys: ['dsa'], check: verifyDsa },
  ECDSA: { keys: ['ec'], check: verifyEcdsa },
  Ed25519: { keys: ['ed25519'], check: verifyNatively },
  Ed448: { keys: ['ed448'], check: verifyEd448 },
};

/** RFC 5280 4.1.1.2 and 5.1.1.2: the algorithm beside the signature must repeat the signed one. A request has one only. */
export function statesTwoAlgorithms(root: Asn1): boolean {
  const inner = root.at(0).children.find(({ tag }) => tag === Tag.sequence);
  return inner?.content[0] === Tag.oid && !sameBytes(inner.content, root.at(1).content);
}

/** Every algorithm's signature is a whole number of bytes. */
export function hasPartialSignature(root: Asn1): boolean {
  return root.at(2).content[0] !== 0;
}

function verdictOn(der: Uint8Array, signer: PublicKey): Verdict | Promise<Verdict> {
  const root = Asn1.parse(der);
  const { scheme, hash } = readSignatureAlgorithm(root.at(1));
  if (!scheme) return 'unchecked';
  const { keys, check } = VERIFIERS[scheme];
  if (!keys.includes(signer.type)) return 'failed';
  const signed = { data: root.at(0).raw, signature: root.at(2).bits(), hash, spki: signer.spki };
  const judge = (isSound: boolean): Verdict => {
    if (!isSound) return 'failed';
    return statesTwoAlgorithms(root) || hasPartialSignature(root) ? 'unchecked' : 'verified';
  };
  try {
    const outcome = check(signed);
    return outcome instanceof Promise ? outcome.then(judge).catch(() => 'unchecked') : judge(outcome);
  } catch {
    // The runtime lacks the hash or the curve, or the key's parameters are inherited or unusable.
    return 'unchecked';
  }
}

/** Checks the signature on a certificate, a request or a CRL. One that is stated wrongly is at best `unchecked`. */
export async function checkSignature(der: Uint8Array, signer: PublicKey): Promise<Verdict> {
  return verdictOn(der, signer);
}

/** The same for a caller that cannot wait: a rare curve, whose code would have to be loaded first, is `unchecked`. */
export function checkSignatureAtOnce(der: Uint8Array, signer: PublicKey): Verdict {
  const verdict = verdictOn(der, signer);
  return typeof verdict === 'string' ? verdict : 'unchecked';
}
