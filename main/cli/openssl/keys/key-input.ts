import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { KeyfoldError } from '../../../engine/errors';
import { secretOf } from '../../../engine/keys/traditional';
import type { PrivateKey, PublicKey } from '../../../engine/model';
import { type InputOptions, firstOf, openInput } from '../io/input';

/** What `rsa` and `pkey` work on. */
type KeyInput = { privateKey: PrivateKey } | { privateKey?: undefined; publicKey: PublicKey };

/** With `isPublic`, a certificate, a request or a private key serves too, as from OpenSSL 3.2. */
export async function readKeyInput(options: InputOptions, isPublic: boolean): Promise<KeyInput> {
  const input = await openInput(options);
  if (!isPublic) {
    return { privateKey: firstOf(input, 'keys', 'To read a public key, add -pubin.') };
  }
  const [holder] = [...input.certificates, ...input.requests, ...input.keys];
  return { publicKey: input.publicKeys[0] ?? holder?.publicKey ?? firstOf(input, 'publicKeys') };
}

export function publicKeyOf(input: KeyInput): PublicKey {
  if (!input.privateKey) return input.publicKey;
  const { publicKey, label } = input.privateKey;
  if (publicKey) return publicKey;
  throw new KeyfoldError(
    'unsupported',
    `Keyfold cannot compute the public half of this key (${label}). Take it from its certificate.`,
  );
}

/** OpenSSL keeps an EC point in the form that the private key stores it in. */
export function spkiOf(input: KeyInput): Uint8Array {
  const { spki } = publicKeyOf(input);
  const key = input.privateKey;
  const stored = key?.type === 'ec' && !key.flaw && secretOf(key).explicit(1)?.bits();
  return stored ? der.sequence(Asn1.parse(spki).at(0).raw, der.bitString(stored)) : spki;
}
