import { Asn1, unlessMalformed } from '../asn1/reader';
import { Tag, constructedContextTag } from '../asn1/tags';
import { toHex } from '../bytes';
import { Magic } from '../jks/format';
import { keyLayout } from '../keys/private-key';
import { ContentType } from '../pkcs7/content-types';
import { packagedKeys } from '../pkcs8/key-package';

export type Kind =
  | 'pkcs12'
  | 'jks'
  | 'jceks'
  | 'pkcs7'
  | 'pkcs8'
  | 'encrypted-pkcs8'
  | 'key-package'
  | 'traditional-key'
  | 'spki'
  | 'rsa-public-key'
  | 'certificate'
  | 'certificate-list'
  | 'request'
  | 'crl';

const MAGIC_NUMBERS: Record<string, Kind> = {
  [Magic.jks.toString(16)]: 'jks',
  [Magic.jceks.toString(16)]: 'jceks',
};

function isAlgorithm(node: Asn1 | undefined): boolean {
  return node?.tag === Tag.sequence && node.children[0]?.tag === Tag.oid;
}

function isSigned(node: Asn1): boolean {
  if (node.tag !== Tag.sequence) return false;
  const [body, algorithm, signature] = node.children;
  return body?.tag === Tag.sequence && isAlgorithm(algorithm) && signature?.tag === Tag.bitString;
}

function identifySigned(fields: Asn1[]): Kind | undefined {
  if (fields.some(({ tag }) => tag === Tag.utcTime || tag === Tag.generalizedTime)) return 'crl';
  if (fields[0]?.tag === constructedContextTag(0)) return 'certificate';
  if (fields[0]?.tag !== Tag.integer) return undefined;
  return isAlgorithm(fields[1]) ? 'certificate' : fields.length <= 4 ? 'request' : undefined;
}

function isContentType(node: Asn1): boolean {
  const oid = node.oid();
  return oid.startsWith('1.2.840.113549.1.7.') || oid === ContentType.netscapeCertificates;
}

function identifyStructure(root: Asn1): Kind | undefined {
  const [first, second, third] = root.children;
  if (!first) return undefined;
  // A PFX of version 0 or 1 has the shape of PKCS#8, but a content type where a key has its algorithm.
  if (first.tag === Tag.integer && isAlgorithm(second) && isContentType(root.at(1).at(0))) return 'pkcs12';
  const layout = keyLayout(root);
  if (layout) return layout === 'pkcs8' ? 'pkcs8' : 'traditional-key';
  if (unlessMalformed(() => packagedKeys(root))) return 'key-package';
  if (first.tag === Tag.oid) return isContentType(first) ? 'pkcs7' : undefined;
  if (first.tag === Tag.integer) {
    if (first.number() === 3 && isAlgorithm(second)) return 'pkcs12';
    // DH parameters are two integers too, with a generator of 2 or 5.
    const isExponent = second?.tag === Tag.integer && !third && ![2, 5].includes(second.number());
    return isExponent && first.content.length >= 32 ? 'rsa-public-key' : undefined;
  }
  if (isAlgorithm(first)) {
    if (second?.tag === Tag.bitString) return 'spki';
    return second && (second.tag & 0x1f) === Tag.octetString ? 'encrypted-pkcs8' : undefined;
  }
  if (isSigned(root)) return identifySigned(first.children);
  return root.children.every(isSigned) ? 'certificate-list' : undefined;
}

/** By content alone: extensions and PEM labels are too often wrong. */
export function identify(bytes: Uint8Array): Kind | undefined {
  if (bytes[0] !== Tag.sequence) return MAGIC_NUMBERS[toHex(bytes.subarray(0, 4))];
  return unlessMalformed(() => identifyStructure(Asn1.parse(bytes)));
}
