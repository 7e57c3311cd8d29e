import * as der from '../asn1/der';
import { ContentType } from './content-types';

/** SignedData with no signers (RFC 5652 5.2). As in OpenSSL, the certificates keep their order: readers rely on it. */
export function writePkcs7(certificates: Uint8Array[]): Uint8Array {
  const signedData = der.sequence(
    der.integer(1),
    der.set(),
    der.sequence(der.oid(ContentType.data)),
    der.explicit(0, ...certificates),
    der.set(),
  );
  return der.sequence(der.oid(ContentType.signedData), der.explicit(0, signedData));
}
