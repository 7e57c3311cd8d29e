import { type KeyPairKeyObjectResult, generateKeyPair } from 'node:crypto';
import { promisify } from 'node:util';
import type { KeyKind } from '../create-model';
import { KeyfoldError } from '../errors';
import { parsePrivateKey } from '../keys/private-key';
import type { PrivateKey } from '../model';

const generate = promisify(generateKeyPair);

const RSA_BITS = { least: 512, most: 16_384 };

const GENERATORS: Record<KeyKind, () => Promise<PrivateKey>> = {
  'rsa-2048': () => generateRsaKey(2048),
  'rsa-3072': () => generateRsaKey(3072),
  'rsa-4096': () => generateRsaKey(4096),
  'p-256': () => generateEcKey('P-256'),
  'p-384': () => generateEcKey('P-384'),
  ed25519: () => generateRfc8410Key('ed25519'),
};

async function toPrivateKey({ privateKey }: KeyPairKeyObjectResult): Promise<PrivateKey> {
  return parsePrivateKey(privateKey.export({ type: 'pkcs8', format: 'der' }));
}

export async function generateRsaKey(bits: number): Promise<PrivateKey> {
  if (!Number.isInteger(bits) || bits < RSA_BITS.least || bits > RSA_BITS.most) {
    throw new KeyfoldError('invalid', `An RSA key has ${RSA_BITS.least} to ${RSA_BITS.most} bits. Try 2048.`);
  }
  const key = await toPrivateKey(await generate('rsa', { modulusLength: bits }));
  // BoringSSL rounds the size down without a word, and OpenSSL does so to a large odd one.
  if (key.publicKey?.bits !== bits) {
    throw new KeyfoldError(
      'unsupported',
      `Keyfold cannot make an RSA key of ${bits} bits. Use a multiple of 128.`,
    );
  }
  return key;
}

/** `curve` is a NIST or OpenSSL name: `P-256`, `secp384r1`. */
export async function generateEcKey(curve: string): Promise<PrivateKey> {
  const pair = await generate('ec', { namedCurve: curve }).catch(() => {
    throw new KeyfoldError(
      'unsupported',
      `Keyfold cannot make a key on the curve ${curve}. Use P-256 or P-384.`,
    );
  });
  return toPrivateKey(pair);
}

export async function generateRfc8410Key(type: 'ed25519' | 'ed448' | 'x25519' | 'x448'): Promise<PrivateKey> {
  // Node's types list each as an overload of its own, and all four are alike.
  const pair = await generate(type as 'ed25519').catch(() => {
    throw new KeyfoldError('unsupported', `Keyfold cannot make a key of the kind ${type} here. Use Ed25519.`);
  });
  return toPrivateKey(pair);
}

export async function generateKey(kind: KeyKind): Promise<PrivateKey> {
  return GENERATORS[kind]();
}
