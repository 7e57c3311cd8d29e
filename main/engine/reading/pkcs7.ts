import { Asn1 } from '../asn1/reader';
import { Tag, constructedContextTag } from '../asn1/tags';
import { KeyfoldError } from '../errors';
import { ContentType } from '../pkcs7/content-types';
import type { Context } from './context';

/** Also a PkiPath and Netscape's certificate sequence, which are nothing but such a list. */
export function readCertificateList(list: Asn1[], { findings }: Context): void {
  findings.count(list.length);
  for (const choice of list) {
    // The other choices of RFC 5652 10.2.2 are attribute certificates and obsolete forms.
    if (choice.tag === Tag.sequence) findings.certificates.push({ der: choice.raw });
    else findings.others.push({ kind: 'unknown', name: null });
  }
}

/** RFC 5652 5.1. */
export function readPkcs7(bytes: Uint8Array, context: Context): void {
  const { findings } = context;
  const root = Asn1.parse(bytes);
  const type = root.at(0).oid();
  if (type === ContentType.netscapeCertificates)
    return readCertificateList(root.at(1).at(0).sequence(), context);
  if (type !== ContentType.signedData && type !== ContentType.signedAndEnvelopedData) {
    throw new KeyfoldError(
      'unrecognized',
      'This is a PKCS#7 message, such as an encrypted mail, and holds no certificates. Open it in the program that it was made for.',
    );
  }
  const content = root.at(1).at(0);
  const field = (number: number): Asn1[] =>
    content.sequence().find(({ tag }) => tag === constructedContextTag(number))?.children ?? [];
  readCertificateList(field(0), context);
  findings.count(field(1).length);
  field(1).forEach(() => findings.others.push({ kind: 'crl', name: null }));
  if (content.children.at(-1)?.children.length) {
    findings.warnings.push('The file is a signed message. Only the certificates and keys in it were read.');
  }
}

/** Libraries of format 1 hold the warning in these words, which are here to be translated. */
export const EARLIER_SIGNED_MESSAGE = 'The file is a signed message. Only its certificates were read.';
