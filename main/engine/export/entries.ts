import { distinct } from '../distinct';
import type { ExportItem } from '../export-model';
import type { Certificate, PrivateKey } from '../model';
import { keyIdentity } from './contents';

export interface KeyItem extends ExportItem {
  key: PrivateKey;
}

export interface NamedCertificate {
  certificate: Certificate;
  name: string | null;
}

export function keyItems(items: ExportItem[]): KeyItem[] {
  return distinct(
    items.filter((item): item is KeyItem => item.key !== null),
    ({ key, certificates }) => `${keyIdentity(key)} ${certificates[0]?.sha256}`,
  );
}

/** Each certificate once, in order. One that heads an item carries the item's name. */
export function namedCertificates(items: ExportItem[]): NamedCertificate[] {
  const names = new Map(items.map(({ certificates, name }) => [certificates[0]?.sha256, name]));
  return distinct(
    items.flatMap((item) => item.certificates),
    ({ sha256 }) => sha256,
  ).map((certificate) => ({ certificate, name: names.get(certificate.sha256) ?? null }));
}
