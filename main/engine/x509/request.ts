import { Asn1, unlessMalformed } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { sha256Hex } from '../bytes';
import { parsePublicKey } from '../keys/public-key';
import type { CertificateRequest } from '../model';
import { parseExtensions, readAltNames } from './extensions';
import { parseName } from './name';

/** PKCS#9's extensionRequest and Microsoft's older twin. */
export const EXTENSION_REQUESTS = ['1.2.840.113549.1.9.14', '1.3.6.1.4.1.311.2.1.14'];

function requestedExtensions(attributes: Asn1 | undefined): Asn1 | undefined {
  const request = attributes?.children.find((attribute) =>
    EXTENSION_REQUESTS.includes(attribute.at(0).oid()),
  );
  return request?.at(1).at(0);
}

/** RFC 2986 4. */
export function parseRequest(bytes: Uint8Array): CertificateRequest {
  const root = Asn1.parse(bytes).expect(Tag.sequence);
  const info = root.at(0).expect(Tag.sequence);
  const extensions = parseExtensions(unlessMalformed(() => requestedExtensions(info.children[3])));
  return {
    der: root.raw,
    sha256: sha256Hex(root.raw),
    subject: parseName(info.at(1)),
    publicKey: parsePublicKey(info.at(2).raw),
    altNames: readAltNames(extensions),
    extensions,
  };
}
