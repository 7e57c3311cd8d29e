import { randomBytes } from 'node:crypto';
import { DAY_MS } from '../../../common/expiry';
import * as der from '../asn1/der';
import { Tag } from '../asn1/tags';
import { toBigInt } from '../bytes';
import { KeyfoldError } from '../errors';
import type { Certificate, CertificateRequest, Extension, PrivateKey, PublicKey } from '../model';
import { parseCertificate } from '../x509/certificate';
import { readExtension } from '../x509/extensions';
import { parseRequest } from '../x509/request';
import { authorityKeyIdentifier, encodeExtensions, subjectKeyIdentifier } from './extensions';
import { type Signer, createSigner } from './sign';

const EXTENSION_REQUEST = '1.2.840.113549.1.9.14';
const VERSION_3 = 2;
interface Plan {
  /** An encoded Name. */
  subject: Uint8Array;
  key: PrivateKey;
  extensions: Extension[];
  /** OpenSSL's name of a hash; by default one that suits the key. */
  hash?: string;
}

export interface RequestPlan extends Plan {
  /** Encoded Attributes, such as a challenge password. */
  attributes?: Uint8Array[];
}

export interface CertificatePlan extends Plan {
  notBefore: Date;
  days: number;
  /** Random unless given. */
  serial?: bigint;
}

/** Everything that a certificate says. The names are encoded. */
export interface CertificateFields {
  subject: Uint8Array;
  publicKey: PublicKey;
  issuer: Uint8Array;
  /** Random unless given. */
  serial?: bigint;
  notBefore: Date;
  notAfter: Date;
  extensions: Extension[];
}

/** 126 random bits under a set one: positive, never zero, and always 16 bytes (RFC 5280 4.1.2.2). */
export function randomSerial(): bigint {
  return (toBigInt(randomBytes(16)) >> 2n) | (1n << 126n);
}

/** RFC 5280 4.1.2.5: UTCTime from 1950 to 2049, GeneralizedTime for every other year. */
function encodeTime(date: Date): Buffer {
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) {
    throw new KeyfoldError('invalid', 'A certificate cannot outlast the year 9999. Use fewer days.', {
      field: 'days',
    });
  }
  const text = date.toISOString().replace(/[-T:]|\.\d+/g, '');
  return year >= 1950 && year < 2050
    ? der.value(Tag.utcTime, Buffer.from(text.slice(2)))
    : der.value(Tag.generalizedTime, Buffer.from(text));
}

/** RFC 5280 4.1. Without extensions it is of version 1. */
export async function signCertificate(
  fields: CertificateFields,
  { algorithm, sign }: Signer,
): Promise<Certificate> {
  const hasExtensions = fields.extensions.length > 0;
  const content = der.sequence(
    hasExtensions ? der.explicit(0, der.integer(VERSION_3)) : undefined,
    der.integer(fields.serial ?? randomSerial()),
    algorithm,
    fields.issuer,
    der.sequence(encodeTime(fields.notBefore), encodeTime(fields.notAfter)),
    fields.subject,
    fields.publicKey.spki,
    hasExtensions ? der.explicit(3, encodeExtensions(fields.extensions)) : undefined,
  );
  return parseCertificate(await sign(content));
}

/** A self-signed certificate. Both key identifiers are added, unless `extensions` has its own. */
export async function buildCertificate(plan: CertificatePlan): Promise<Certificate> {
  const { subject, extensions, notBefore } = plan;
  const signer = createSigner(plan.key, plan.hash);
  const { publicKey } = signer;
  // RFC 5280 4.2.1.1: the two are identical.
  const givenId = readExtension(extensions, '2.5.29.14', (value) => value.octets());
  const identifiers = [subjectKeyIdentifier(publicKey), authorityKeyIdentifier(publicKey, givenId)].filter(
    ({ oid }) => !extensions.some((extension) => extension.oid === oid),
  );
  const notAfter = new Date(notBefore.getTime() + plan.days * DAY_MS);
  return signCertificate(
    { ...plan, publicKey, issuer: subject, notAfter, extensions: [...identifiers, ...extensions] },
    signer,
  );
}

/** RFC 2986 4. */
export async function buildRequest(plan: RequestPlan): Promise<CertificateRequest> {
  const { subject, extensions } = plan;
  const { publicKey, sign } = createSigner(plan.key, plan.hash);
  const request = der.sequence(der.oid(EXTENSION_REQUEST), der.set(encodeExtensions(extensions)));
  const attributes = [...(plan.attributes ?? []), ...(extensions.length > 0 ? [request] : [])];
  const attributeSet = der.explicit(0, ...attributes.sort(Buffer.compare));
  return parseRequest(await sign(der.sequence(der.integer(0), subject, publicKey.spki, attributeSet)));
}
