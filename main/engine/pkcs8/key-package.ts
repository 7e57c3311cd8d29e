// RFC 5958 2: several clear keys in one file.
import type { Asn1 } from '../asn1/reader';
import { Tag } from '../asn1/tags';
import { keyLayout } from '../keys/private-key';
import { ContentType } from '../pkcs7/content-types';

/** The keys of an AsymmetricKeyPackage, alone or in a ContentInfo. Undefined for anything else. */
export function packagedKeys(root: Asn1): Asn1[] | undefined {
  const [first] = root.children;
  const isWrapped = first?.tag === Tag.oid && first.oid() === ContentType.keyPackage;
  const keys = (isWrapped ? root.at(1).at(0) : root).sequence();
  const isKey = (node: Asn1): boolean => node.tag === Tag.sequence && keyLayout(node) === 'pkcs8';
  return keys.length > 0 && keys.every(isKey) ? keys : undefined;
}
