// An issuer that came only as part of a chain gets a bundle of its own once something else depends on it.

import { toBase64 } from '../../engine/bytes';
import type { Certificate } from '../../engine/model';
import { nameKey } from '../../engine/x509/name';
import type { Item, PublicPart } from '../bundle/bundle';
import { certificateWith } from '../bundle/contents';
import { sealBundle } from '../bundle/sealed-part';
import type { Catalog } from '../catalog/catalog';
import { isTrashed } from '../catalog/entries';
import type { Issuer } from '../catalog/issuers';
import { shortName } from '../catalog/naming';
import type { BundleSummary } from '../catalog/summary';
import type { LibraryKey } from '../key/library-key';
import type { Changes } from './changes';
import { READER_VERSION, bundleIdOf } from './draft';

/** The id of the bundle whose file is just that certificate, in DER. */
export const ownBundleId = ({ sha256 }: { sha256: string }): string => sha256.slice(0, 32);

function bundleOf(
  { der, subject }: Certificate,
  { addedAt, order }: BundleSummary,
  listed: boolean,
): PublicPart {
  const name = shortName(subject);
  const item: Item = { of: 'certificate', position: 0, defaultName: name, labels: {} };
  const file = { name: `${name}.cer`, format: 'x509' as const, size: der.length };
  return {
    ...{ id: bundleIdOf(der), origin: 'imported', addedAt, order, reader: READER_VERSION, password: 'none' },
    file: { ...file, protection: [], others: [], refusals: [], warnings: [] },
    contents: { certificates: [toBase64(der)], keys: [], requests: [], publicKeys: [] },
    items: listed ? [item] : [],
    deletedItems: listed ? [] : [item],
  };
}

/** It takes the place in the order of arrival that the issuer has, so that chains are completed as before. */
export function storeIssuer(changes: Changes, key: LibraryKey, issuer: Issuer, listed: boolean): void {
  const [first] = issuer.holders;
  const own = changes.openIfSound(key, ownBundleId(issuer))?.bundle;
  if (own && first) {
    const items = listed ? [...own.items, ...(own.deletedItems ?? [])] : own.items;
    return changes.put({ ...own, order: first.order, items, ...(listed && { deletedItems: [] }) });
  }
  for (const { id } of [...issuer.holders]) {
    const source = changes.openIfSound(key, id)?.bundle;
    if (!source || !first) continue;
    const certificate = certificateWith(source.contents, issuer.sha256);
    const sealedPart = { original: certificate.der, passwords: [] };
    return changes.replace(sealBundle(key, bundleOf(certificate, first, listed), sealedPart));
  }
}

/** Lists an authority whose private key and certificate have met, in whichever order they came. */
export function listKeyedIssuers(changes: Changes, key: LibraryKey, arrived: BundleSummary): void {
  const { catalog } = changes;
  for (const keyId of new Set([...arrived.items, ...arrived.issuers].map((part) => part.keyId))) {
    const kinds = catalog.itemsOfKeyPair(keyId).map(({ item }) => item.of);
    if (!kinds.includes('key') || kinds.includes('certificate')) continue;
    if (catalog.issuers.withKey(keyId).length === 0) continue;
    const trashed = catalog.entriesOfKeyPair(keyId).every(isTrashed);
    for (const issuer of catalog.issuers.withKey(keyId)) storeIssuer(changes, key, issuer, true);
    if (trashed) for (const entry of catalog.entriesOfKeyPair(keyId)) changes.label(entry, { trashed });
  }
}

/** The issuers that may complete the chains which these bundles leave open. It goes by names, so it errs towards more. */
export function issuersNeededBy(catalog: Catalog, bundles: BundleSummary[]): Issuer[] {
  const names = new Map(bundles.flatMap(({ lacks }) => lacks.map((name) => [nameKey(name), name])));
  const needed: Issuer[] = [];
  // A Map visits what is added to it during the loop, which walks each chain to its top.
  for (const name of names.values()) {
    for (const issuer of catalog.issuers.named(name)) {
      needed.push(issuer);
      if (!names.has(nameKey(issuer.issuer))) names.set(nameKey(issuer.issuer), issuer.issuer);
    }
  }
  return needed;
}
