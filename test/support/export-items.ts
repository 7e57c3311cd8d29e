import { readFileSync } from 'node:fs';
import { openKeystore } from '../../main/engine/open';
import { fixture } from './paths';

/** The first key of an opened file with its certificate and chain, as `encodeExport` takes it. */
export function firstIdentity({ keys: [key], certificates }, name = null) {
  const chain = key.certificate ? [key.certificate, ...key.chain] : [];
  return { name, key, certificates: chain.map((hash) => certificates.find(({ sha256 }) => sha256 === hash)) };
}

export async function caseIdentity(file, name = null) {
  return firstIdentity(
    await openKeystore(readFileSync(fixture('cases', file)), { passwords: ['secret'] }),
    name,
  );
}

export async function pemIdentity(pem, name = null) {
  return firstIdentity(await openKeystore(Buffer.from(pem), { passwords: [] }), name);
}

/** Arguments of `openssl genpkey` for each type of key that can sign. */
export const KEY_TYPES = {
  RSA: ['-algorithm', 'RSA'],
  'RSA-PSS': ['-algorithm', 'RSA-PSS'],
  'RSA-PSS bound to SHA-384': [
    ...['-algorithm', 'RSA-PSS', '-pkeyopt', 'rsa_pss_keygen_md:sha384'],
    ...['-pkeyopt', 'rsa_pss_keygen_mgf1_md:sha384', '-pkeyopt', 'rsa_pss_keygen_saltlen:40'],
  ],
  Ed25519: ['-algorithm', 'Ed25519'],
  Ed448: ['-algorithm', 'Ed448'],
  ...Object.fromEntries(
    ['P-256', 'P-521', 'secp256k1', 'brainpoolP256r1', 'brainpoolP512r1', 'sect283k1'].map((curve) => [
      curve,
      ['-algorithm', 'EC', '-pkeyopt', `ec_paramgen_curve:${curve}`],
    ]),
  ),
  DSA: ['-paramfile', fixture('create', 'dsa-parameters.pem')],
};
