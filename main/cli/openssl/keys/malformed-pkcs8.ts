// The malformed PrivateKeyInfos that OpenSSL wrote until 1.1, for programs that read no other.
import * as der from '../../../engine/asn1/der';
import { Asn1 } from '../../../engine/asn1/reader';
import { KeyfoldError } from '../../../engine/errors';
import { splitSpki } from '../../../engine/keys/public-key';
import { secretOf, toPlainPkcs8 } from '../../../engine/keys/traditional';
import type { KeyType, PrivateKey } from '../../../engine/model';
import { publicKeyOf } from './key-input';

interface Layout {
  type: KeyType;
  /** The fields after the version. */
  fields(algorithm: Asn1, secret: Uint8Array, publicValue: Uint8Array): Uint8Array[];
}

const LAYOUTS = {
  nooct: { type: 'rsa', fields: (algorithm, secret) => [algorithm.raw, secret] },
  embed: {
    type: 'dsa',
    fields: (algorithm, x) => [
      der.sequence(algorithm.at(0).raw, der.nullValue()),
      der.octetString(der.sequence(algorithm.at(1).raw, x)),
    ],
  },
  nsdb: { type: 'dsa', fields: (algorithm, x, y) => [algorithm.raw, der.octetString(der.sequence(y, x))] },
} satisfies Record<string, Layout>;

export function malformedPkcs8(privateKey: PrivateKey, name: keyof typeof LAYOUTS): Uint8Array {
  const { type, fields }: Layout = LAYOUTS[name];
  if (privateKey.type !== type) {
    throw new KeyfoldError(
      'invalid',
      `-${name} is for ${type.toUpperCase()} keys, and this one is ${privateKey.label}. Leave it out.`,
    );
  }
  const pkcs8 = toPlainPkcs8(privateKey);
  const { key: publicValue } = splitSpki(publicKeyOf({ privateKey }).spki);
  return der.sequence(
    der.integer(0),
    ...fields(Asn1.parse(pkcs8).at(1), secretOf({ ...privateKey, pkcs8 }).raw, publicValue),
  );
}
