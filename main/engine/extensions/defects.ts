// What is wrong with one certificate, as far as it makes other programs refuse it. Keyfold still opens it.

import { Asn1, unlessMalformed } from '../asn1/reader';
import { constructedContextTag } from '../asn1/tags';
import { isStrictTime } from '../asn1/time';
import type { DecodedExtension } from '../export-model';
import type { Certificate } from '../model';
import { versionOf } from '../x509/certificate';
import { hasPartialSignature, statesTwoAlgorithms } from '../x509/signature';
import { decodeExtensions } from './decode';

/** Those that RFC 5280 4.2 asks every program to know, and the CRL distribution points. */
const PATH_EXTENSIONS = [15, 17, 19, 30, 31, 32, 33, 36, 37, 54].map((arc) => `2.5.29.${arc}`);
const KEY_IDENTIFIERS = ['2.5.29.14', '2.5.29.35'];
/** With Netscape's certificate type and OCSP no check, which OpenSSL knows too. */
export const MAY_BE_CRITICAL = [...PATH_EXTENSIONS, '2.16.840.1.113730.1.1', '1.3.6.1.5.5.7.48.1.5'];
const MOST_NAMED = 3;

function listed(extensions: DecodedExtension[]): string {
  const names = [...new Set(extensions.map(({ name, oid }) => name ?? oid))];
  const shown = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), '…'] : names;
  return shown.join(', ');
}

/** RFC 5280 4.1.2.9 and 4.2. @fills defect */
function extensionDefects(certificate: Certificate, tbs: Asn1): (string | false)[] {
  const list = tbs.children.find(({ tag }) => tag === constructedContextTag(3));
  if (!list) return [];
  const all = decodeExtensions(certificate);
  const seen = new Set<string>();
  const repeated = all.filter(({ oid }) => seen.size === seen.add(oid).size);
  const unreadable = all.filter(
    ({ oid, lines }) => !lines && (PATH_EXTENSIONS.includes(oid) || KEY_IDENTIFIERS.includes(oid)),
  );
  const uncommon = all.filter(({ oid, critical }) => critical && !MAY_BE_CRITICAL.includes(oid));
  return [
    versionOf(tbs) !== 3 && 'has extensions but is not of version 3',
    unlessMalformed(() => list.at(0).sequence().length) !== all.length && 'has a damaged list of extensions',
    repeated.length > 0 && `repeats an extension (${listed(repeated)})`,
    unreadable.length > 0 && `has a malformed extension (${listed(unreadable)})`,
    uncommon.length > 0 && `marks an uncommon extension as critical (${listed(uncommon)})`,
  ];
}

/** Each is the rest of a sentence that begins with the certificate. @fills defect */
export function defectsOf(certificate: Certificate): string[] {
  const root = Asn1.parse(certificate.der);
  const tbs = root.at(0);
  const validity = tbs.at(tbs.at(0).tag === constructedContextTag(0) ? 4 : 3);
  return [
    statesTwoAlgorithms(root) && 'states its signature algorithm in two different ways',
    hasPartialSignature(root) && 'has a malformed signature',
    ![validity.at(0), validity.at(1)].every(isStrictTime) && 'has an impossible or nonstandard date',
    ...extensionDefects(certificate, tbs),
  ].filter((defect) => defect !== false);
}
