import { createHash } from 'node:crypto';
import { decodePem } from '../../engine/pem/decode';
import type { SystemIdentity } from './model';

/** Without repeats: the tools print a certificate once for each place or name it has. */
export function toIdentities(certificates: Uint8Array[]): SystemIdentity[] {
  const bySha1 = new Map(certificates.map((der) => [createHash('sha1').update(der).digest('hex'), der]));
  return [...bySha1].map(([sha1, certificate]) => ({ sha1, certificate }));
}

export function identitiesInPem(text: string): SystemIdentity[] {
  return toIdentities(decodePem(text).map(({ der }) => der));
}
