import { Asn1, malformed, unlessMalformed } from '../asn1/reader';
import { Tag, constructedContextTag } from '../asn1/tags';
import { readTime } from '../asn1/time';
import { fromBigInt, hashHex, sha256Hex, toHex } from '../bytes';
import { parsePublicKey } from '../keys/public-key';
import type { Certificate } from '../model';
import {
  parseExtensions,
  readAltNames,
  readExtendedKeyUsages,
  readIsAuthority,
  readKeyUsages,
} from './extensions';
import { isSameName, parseName } from './name';
import { readSignatureAlgorithm } from './signature-algorithms';

export function formatSerial(node: Asn1): string {
  const serial = BigInt.asIntN(node.content.length * 8, node.bigint());
  return serial < 0n ? `-${toHex(fromBigInt(-serial))}` : toHex(fromBigInt(serial));
}

/** From 1, as people count; undefined if it cannot be read. Some producers write out the default. */
export function versionOf(tbs: Asn1): number | undefined {
  return unlessMalformed(() => (tbs.explicit(0)?.number() ?? 0) + 1);
}

/** RFC 5280 4.1. Bytes after the certificate, such as OpenSSL's trust settings, are left out of `der`. */
export function parseCertificate(bytes: Uint8Array): Certificate {
  const root = Asn1.parse(bytes).expect(Tag.sequence);
  const tbs = root.at(0).expect(Tag.sequence);
  const hasVersion = tbs.at(0).tag === constructedContextTag(0);
  const [serial, , issuerNode, validity, subjectNode, spki] = tbs.children.slice(hasVersion ? 1 : 0);
  if (!serial || !issuerNode || !validity || !subjectNode || !spki)
    throw malformed('a certificate lacks a field');
  root.at(2).expect(Tag.bitString);

  const der = root.raw;
  const subject = parseName(subjectNode);
  const issuer = parseName(issuerNode);
  const signature = readSignatureAlgorithm(root.at(1));
  const extensions = parseExtensions(unlessMalformed(() => tbs.explicit(3)));
  return {
    der,
    sha256: sha256Hex(der),
    sha1: hashHex('sha1', der),
    subject,
    issuer,
    serial: formatSerial(serial),
    notBefore: readTime(validity.at(0)),
    notAfter: readTime(validity.at(1)),
    publicKey: parsePublicKey(spki.raw),
    signatureAlgorithm: signature.label,
    signatureHash: signature.hash,
    // Version 1 roots predate basicConstraints.
    isAuthority: readIsAuthority(extensions) ?? (versionOf(tbs) === 1 && isSameName(subject, issuer)),
    altNames: readAltNames(extensions),
    keyUsages: readKeyUsages(extensions),
    extendedKeyUsages: readExtendedKeyUsages(extensions),
    extensions,
  };
}
