import { sha256Hex } from '../../engine/bytes';
import { parsePublicKey } from '../../engine/keys/public-key';
import type { Certificate, CertificateRequest, PublicKey } from '../../engine/model';
import { parseCertificate } from '../../engine/x509/certificate';
import { parseRequest } from '../../engine/x509/request';
import { damaged } from '../disk/envelope';
import type { Contents } from './bundle';

export function at<T>(list: T[], position: number): T {
  const element = list[position];
  if (element === undefined) throw damaged('it lists something that it does not hold');
  return element;
}

const decode = (base64: string): Buffer => Buffer.from(base64, 'base64');

export function certificatesOf(contents: Contents): Certificate[] {
  return contents.certificates.map((der) => parseCertificate(decode(der)));
}

export function certificateAt(contents: Contents, position: number): Certificate {
  return parseCertificate(decode(at(contents.certificates, position)));
}

export function certificateWith(contents: Contents, sha256: string): Certificate {
  return certificateAt(
    contents,
    contents.certificates.findIndex((der) => sha256Hex(decode(der)) === sha256),
  );
}

export function requestAt(contents: Contents, position: number): CertificateRequest {
  return parseRequest(decode(at(contents.requests, position)));
}

export function publicKeyFrom(spki: string): PublicKey {
  return parsePublicKey(decode(spki));
}
