// The attributes inside a PrivateKeyInfo (RFC 5958 2), such as Windows's key usage.

import { toDer } from '../asn1/canonical';
import * as der from '../asn1/der';
import { Asn1 } from '../asn1/reader';
import { constructedContextTag } from '../asn1/tags';
import { toHex } from '../bytes';

const isAttributes = ({ tag }: Asn1): boolean => tag === constructedContextTag(0);

/** The whole field's DER, as hex. */
export function keyAttributesOf(pkcs8: Uint8Array): string | null {
  const field = Asn1.parse(pkcs8).children.find(isAttributes);
  return field ? toHex(toDer(field)) : null;
}

/** A key that has them already keeps its bytes. */
export function withKeyAttributes(pkcs8: Uint8Array, attributes: string | null): Uint8Array {
  if (keyAttributesOf(pkcs8) === attributes) return pkcs8;
  const rest = Asn1.parse(pkcs8).children.flatMap((field) => (isAttributes(field) ? [] : [field.raw]));
  const field = attributes === null ? undefined : Buffer.from(attributes, 'hex');
  return der.sequence(...rest.slice(0, 3), field, ...rest.slice(3));
}
