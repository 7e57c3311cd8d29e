import { constants, createHash, sign } from 'node:crypto';
import { readAlgorithm } from '../asn1/algorithm';
import * as der from '../asn1/der';
import { Asn1 } from '../asn1/reader';
import { asBuffer, fromBigInt, toBigInt } from '../bytes';
import { type Digest, SHA1 } from '../crypto/digests';
import { KeyfoldError } from '../errors';
import { KeyOid } from '../keys/algorithms';
import { bitLength } from '../keys/arithmetic';
import { readCurve } from '../keys/curves';
import type { KeyType, PrivateKey, PublicKey } from '../model';
import { requireDigest } from '../pbe/lookup';
import { checkSignature } from '../x509/signature';
import { type SignatureScheme, readSignatureAlgorithm, signatureOid } from '../x509/signature-algorithms';

const MGF1 = '1.2.840.113549.1.1.8';
const DEFAULT_PSS_SALT_LENGTH = 20;

interface SigningKey {
  pkcs8: Buffer;
  parameters: Asn1 | undefined;
  /** The content of the privateKey field. */
  secret: Buffer;
}

interface Method {
  /** An AlgorithmIdentifier. */
  algorithm: Uint8Array;
  compute(data: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

export interface Signer {
  publicKey: PublicKey;
  algorithm: Uint8Array;
  /** Wraps the data, the algorithm and the signature in the SEQUENCE that certificates and requests share. */
  sign(data: Uint8Array): Promise<Uint8Array>;
}

function identifier(scheme: SignatureScheme, digest: Digest | null, parameters?: Uint8Array): Buffer {
  const oid = signatureOid(scheme, digest?.name ?? null);
  if (!oid) throw new KeyfoldError('invalid', `${scheme} cannot sign with ${digest?.label}. Use SHA-256.`);
  return der.sequence(der.oid(oid), parameters);
}

function natively(scheme: SignatureScheme, { pkcs8 }: SigningKey, digest: Digest | null): Method {
  return {
    algorithm: identifier(scheme, digest, scheme === 'RSA' ? der.nullValue() : undefined),
    compute: (data) => sign(digest?.name, data, { key: pkcs8, format: 'der', type: 'pkcs8' }),
  };
}

/** RFC 4055 3.1, with a salt as long as the hash. DER leaves out the defaults, which are SHA-1's. */
function pssParameters(digest: Digest): Buffer {
  if (digest === SHA1) return der.sequence();
  const hash = der.sequence(der.oid(digest.oid), der.nullValue());
  return der.sequence(
    der.explicit(0, hash),
    der.explicit(1, der.sequence(der.oid(MGF1), hash)),
    der.explicit(2, der.integer(digest.size)),
  );
}

/** A key that states parameters may sign with no others (RFC 4055 3.3). */
function rsaPss({ parameters: required, secret }: SigningKey, digest: Digest): Method {
  const parameters = required ?? Asn1.parse(pssParameters(digest));
  const algorithm = der.sequence(der.oid(KeyOid.rsaPss), parameters.raw);
  const { scheme, hash } = readSignatureAlgorithm(Asn1.parse(algorithm));
  if (!scheme) {
    throw new KeyfoldError(
      'unsupported',
      'Keyfold cannot sign with these RSA-PSS parameters. Use a new key.',
    );
  }
  const saltLength = parameters.explicit(2)?.number() ?? DEFAULT_PSS_SALT_LENGTH;
  // As a plain RSA key, because BoringSSL does not load an RSA-PSS one.
  const key = { key: secret, format: 'der', type: 'pkcs1' } as const;
  return {
    algorithm,
    compute: (data) => sign(hash, data, { ...key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength }),
  };
}

function ecdsa(key: SigningKey, digest: Digest): Method {
  const native = natively('ECDSA', key, digest);
  const compute = async (data: Uint8Array): Promise<Uint8Array> => {
    try {
      return await native.compute(data);
    } catch (error) {
      // BoringSSL has only four curves.
      const curve = readCurve(key.parameters);
      if (!curve || curve.binary) throw error;
      const scalar = toBigInt(Asn1.parse(key.secret).at(1).octets());
      const { signOnPrimeCurve } = await import('./sign-prime-curve');
      const secret = fromBigInt(scalar, Math.ceil(bitLength(curve.order) / 8));
      return signOnPrimeCurve(curve, secret, createHash(digest.name).update(data).digest());
    }
  };
  return { algorithm: native.algorithm, compute };
}

function ed448({ secret }: SigningKey): Method {
  return {
    algorithm: identifier('Ed448', null),
    compute: async (data) =>
      (await import('@noble/curves/ed448.js')).ed448.sign(data, Asn1.parse(secret).octets()),
  };
}

const METHODS: Partial<Record<KeyType, (key: SigningKey, digest: Digest) => Method>> = {
  rsa: (key, digest) => natively('RSA', key, digest),
  'rsa-pss': rsaPss,
  dsa: (key, digest) => natively('DSA', key, digest),
  ec: ecdsa,
  ed25519: (key) => natively('Ed25519', key, null),
  ed448,
};

/** A hash as strong as the curve (RFC 5480 4). */
function usualHash({ type, bits }: PublicKey): string {
  if (type !== 'ec' || !bits || bits < 384) return 'sha256';
  return bits < 512 ? 'sha384' : 'sha512';
}

/** Ed25519, Ed448 and an RSA-PSS key with parameters have a hash of their own, which wins over `hash`. */
export function createSigner({ pkcs8, type, label, publicKey }: PrivateKey, hash?: string): Signer {
  const cannotSign = new KeyfoldError(
    'unsupported',
    `Keyfold cannot sign with this key (${label}). Use a new key.`,
  );
  const method = METHODS[type];
  if (!method || !publicKey) throw cannotSign;
  const info = Asn1.parse(pkcs8);
  const key = {
    pkcs8: asBuffer(pkcs8),
    parameters: readAlgorithm(info.at(1)).parameters,
    secret: asBuffer(info.at(2).octets()),
  };
  const { algorithm, compute } = method(key, requireDigest(hash ?? usualHash(publicKey)));

  const signData = async (data: Uint8Array): Promise<Uint8Array> => {
    let signed: Uint8Array;
    try {
      signed = der.sequence(data, algorithm, der.bitString(await compute(data)));
    } catch {
      // The runtime lacks the algorithm, or the key is too short for the hash.
      throw cannotSign;
    }
    // A faulty RSA signature gives away the key's primes, so none leaves unchecked.
    if ((await checkSignature(signed, publicKey)) === 'failed') {
      throw new KeyfoldError('damaged', 'The key is damaged: its signature does not verify. Use a new key.');
    }
    return signed;
  };
  return { publicKey, algorithm, sign: signData };
}
