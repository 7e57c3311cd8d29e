// The entries of a PFX or JKS, each with its alias and attributes. The writers, the read-back check and the warnings
// all work from this one plan.

import { sha256Hex } from '../bytes';
import { distinct } from '../distinct';
import type { ExportItem, PfxOptions } from '../export-model';
import type { Bag, Certificate, CertificateBag, KeyBag, PrivateKey } from '../model';
import { EMPTY_BAG, usualKeyId, withJavaTrust, withWindowsAttributes } from '../pkcs12/bags';
import { keyAttributesOf } from '../pkcs8/attributes';
import { type KeystoreFormat, type Nameable, type Renaming, assignAliases } from './aliases';
import { keyIdentity, keysFirst } from './contents';

export interface KeyEntry {
  key: PrivateKey;
  /** Leaf first. */
  chain: Certificate[];
  bag: Bag & Pick<KeyBag, 'keyAttributes'>;
  leafBag: Bag;
}

export interface CertificateEntry {
  certificate: Certificate;
  bag: CertificateBag;
  /** Its own keystore held it without trusting it, which a JKS cannot do. */
  gainsTrust: boolean;
}

export interface Layout {
  keys: KeyEntry[];
  /** All but each key's own certificate and, in a JKS, its chain. */
  certificates: CertificateEntry[];
  renamings: Renaming[];
}

interface KeyPlace extends Nameable {
  key: PrivateKey;
  own?: KeyBag;
}

interface CertificatePlace extends Nameable {
  certificate: Certificate;
  own?: CertificateBag;
  isTrusted: boolean;
  /** There only so that the file holds the certificate: any other place for it will do instead. */
  isFiller: boolean;
}

/** One for each alias of each key. A name that the user chose takes the place of them all. */
function keyPlaces(items: ExportItem[]): KeyPlace[] {
  const places = items.flatMap((item): KeyPlace[] => {
    const { key, alias: chosen, certificates, stored } = item;
    if (!key) return [];
    const [first, ...more] = stored?.key ?? [];
    return [first, ...(chosen ? [] : more)].map((own) => ({
      item,
      key,
      certificate: certificates[0],
      chosen,
      own,
    }));
  });
  return distinct(places, ({ key, certificate, chosen, own }) =>
    [keyIdentity(key), certificate?.sha256, (chosen || own?.alias)?.toLowerCase()].join(),
  );
}

/** The bags of an item's first certificate, but for those that are written with its key. */
function headBags({ key, alias, certificates: [head], stored }: ExportItem): CertificateBag[] {
  const bags = stored?.certificates[head?.sha256 ?? ''] ?? [];
  if (!key) return alias ? [...bags.filter((bag) => bag.isTrusted), ...bags].slice(0, 1) : bags;
  const beside = new Set(stored?.key.map(({ certificateBag }) => certificateBag?.alias));
  return bags.filter((bag) => bag.isTrusted || (bag.alias && !bag.localKeyId && !beside.has(bag.alias)));
}

function placesOfItem(item: ExportItem, format: KeystoreFormat, hasKeys: boolean): CertificatePlace[] {
  const { key, alias, certificates, stored } = item;
  const [head, ...issuers] = certificates;
  if (!head) return [];
  const own = headBags(item);
  const chosen = key ? undefined : alias;
  // Java lists a certificate that belongs to no key only if it is trusted. PEM cannot say whether it should be.
  const trustsAll = !key && own.length === 0 && (format === 'jks' || !hasKeys);
  const place = (certificate: Certificate, bag?: CertificateBag): CertificatePlace => ({
    item,
    certificate,
    own: bag,
    isTrusted: format === 'jks' || trustsAll || (bag?.isTrusted ?? false),
    isFiller: !trustsAll && !bag?.isTrusted && (format === 'jks' || !(bag?.alias || bag?.attributes.length)),
  });

  const headPlaces =
    key || own.length > 0 ? own.map((bag) => place(head, bag)) : [{ ...place(head), isFiller: false }];
  // An issuer is trusted through an item of its own, never for being in a chain.
  const issuerPlaces = issuers.flatMap((issuer) => {
    const bags = stored?.certificates[issuer.sha256]?.filter((bag) => !bag.isTrusted) ?? [];
    return bags.length > 0 ? bags.map((bag) => place(issuer, { ...bag, localKeyId: null })) : [place(issuer)];
  });
  return [
    ...headPlaces.map((each) => (chosen ? { ...each, chosen, isFiller: false } : each)),
    ...issuerPlaces,
  ];
}

function certificatePlaces(
  items: ExportItem[],
  keys: KeyPlace[],
  format: KeystoreFormat,
  authorityNames: string[],
): CertificatePlace[] {
  const heads = new Set(items.map(({ certificates }) => certificates[0]?.sha256));
  const issuers = new Set(items.flatMap(({ certificates }) => certificates.map(({ sha256 }) => sha256)));
  const issuerNames = new Map(
    [...issuers]
      .filter((sha256) => !heads.has(sha256))
      .map((sha256, index) => [sha256, authorityNames[index]]),
  );
  const leafNames = new Set(
    keys.map(({ certificate, own }) => [certificate?.sha256, own?.certificateBag?.alias].join()),
  );
  const places = items
    .flatMap((item) => placesOfItem(item, format, keys.length > 0))
    .map((place) => ({ ...place, chosen: issuerNames.get(place.certificate.sha256) || place.chosen }))
    .filter(
      ({ certificate, own, isTrusted }) =>
        isTrusted || !leafNames.has([certificate.sha256, own?.alias].join()),
    );

  const held = new Set(
    [
      ...keys.flatMap(({ item }) => item.certificates.slice(0, format === 'jks' ? undefined : 1)),
      ...places.filter(({ isFiller }) => !isFiller).map(({ certificate }) => certificate),
    ].map(({ sha256 }) => sha256),
  );
  // A head comes with the item's name, so it goes before the same certificate as another's issuer.
  const named = new Set(
    places
      .filter(({ item, certificate, isTrusted }) => isTrusted && certificate === item.certificates[0])
      .map(({ certificate }) => certificate.sha256),
  );
  const needed = places.filter(({ item, certificate, isFiller, isTrusted }) => {
    if (!isFiller)
      return !isTrusted || certificate === item.certificates[0] || !named.has(certificate.sha256);
    return held.size < held.add(certificate.sha256).size;
  });
  return distinct(needed, ({ certificate, isTrusted, chosen, own }) => {
    const alias = chosen || own?.alias;
    return [certificate.sha256, isTrusted, isTrusted ? alias?.toLowerCase() : alias].join();
  });
}

/** Its own if that is free. Windows gives the first key of every file the same one. */
function freeKeyId({ own, certificate }: KeyPlace, taken: Set<string>): string | null {
  let id = own?.localKeyId ?? (certificate ? usualKeyId(certificate.der) : null);
  if (id === null) return null;
  if (taken.has(id) && certificate) id = usualKeyId(certificate.der);
  while (taken.has(id)) id = sha256Hex(Buffer.from(id)).slice(0, 40);
  taken.add(id);
  return id;
}

function keyEntry(
  place: KeyPlace,
  alias: string | null,
  localKeyId: string | null,
  pfx: PfxOptions,
): KeyEntry {
  const { item, key, certificate, chosen, own } = place;
  const attributes = withWindowsAttributes(own?.attributes ?? [], {
    ...pfx,
    cspName: pfx.cspName || undefined,
  });
  // What was said of an earlier certificate for the key is not true of this one.
  const beside = own?.certificate === certificate?.sha256 ? own?.certificateBag : null;
  const followsKey = chosen || !beside || (beside.alias !== null && beside.alias === own?.alias);
  const leafAlias = followsKey ? alias : beside.alias;
  return {
    key,
    chain: item.certificates,
    bag: {
      alias,
      localKeyId,
      attributes,
      created: own?.created,
      keyAttributes: own ? own.keyAttributes : keyAttributesOf(key.pkcs8),
    },
    leafBag: { alias: leafAlias, localKeyId, attributes: beside?.attributes ?? [] },
  };
}

/** A certificate that is no entry to Java may share its name, and keeps whatever it had, or none. */
function needsAlias({ item, certificate, isTrusted, chosen, own }: CertificatePlace): boolean {
  return isTrusted || Boolean(chosen || (!own && certificate === item.certificates[0] && item.name));
}

export function layOut(items: ExportItem[], format: KeystoreFormat, pfx: PfxOptions = {}): Layout {
  const keys = keyPlaces(items);
  const certificates = certificatePlaces(
    keysFirst(items),
    keys,
    format,
    (format === 'pfx' && pfx.authorityNames) || [],
  );
  const { aliases, renamings } = assignAliases([...keys, ...certificates.filter(needsAlias)], format);
  const keyIds = new Set<string>();
  const keyEntries = keys.map((place) =>
    keyEntry(place, aliases.get(place) ?? null, freeKeyId(place, keyIds), pfx),
  );
  const certificateEntries = certificates.map((place): CertificateEntry => {
    const { certificate, isTrusted, own } = place;
    const { alias, localKeyId, attributes, created } = own ?? EMPTY_BAG;
    return {
      certificate,
      gainsTrust: isTrusted && own?.isTrusted === false,
      bag: {
        alias: aliases.get(place) ?? alias,
        localKeyId: keyIds.has(localKeyId ?? '') ? null : localKeyId,
        attributes: isTrusted ? withJavaTrust(attributes) : attributes,
        created,
        isTrusted,
      },
    };
  });
  return { keys: keyEntries, certificates: certificateEntries, renamings };
}
