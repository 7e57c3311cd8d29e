// How a file that arrives, by import or from a backup, joins what the library has.

import { isDeepStrictEqual } from 'node:util';
import { hasCode } from '../engine/errors';
import { type Bundle, type Item, type PublicPart, sameItem } from './bundle/bundle';
import type { Draft } from './keeping/draft';
import { mergeLabels } from './bundle/labels';
import { sealBundle, unsealBundle } from './bundle/sealed-part';
import type { Changes } from './keeping/changes';
import type { ItemSummary } from './catalog/summary';
import type { LibraryKey } from './key/library-key';

/** A copy counts only if it is sound now: people delete their originals on being told "already here". */
function soundCopy(changes: Changes, key: LibraryKey, id: string): Bundle | null {
  if (!changes.catalog.get(id)) return null;
  try {
    const bundle = changes.read(id);
    unsealBundle(key, bundle);
    return bundle;
  } catch (error) {
    if (hasCode(error, 'damaged', 'not-found')) return null;
    throw error;
  }
}

function mergeItems(present: Item[], arriving: Item[]): Item[] {
  const merged = present.map((item) => {
    const other = arriving.find((candidate) => sameItem(candidate, item));
    return other ? { ...item, labels: mergeLabels([item.labels, other.labels]) } : item;
  });
  return [...merged, ...arriving.filter((item) => !present.some((candidate) => sameItem(candidate, item)))];
}

/** The catalog may still know the labels of a file that was damaged since, or that an older engine read differently. */
function withKnownLabels(changes: Changes, { publicPart, summary }: Draft): PublicPart {
  const known = changes.catalog.get(publicPart.id)?.items ?? [];
  const items = publicPart.items.map((item, index) => {
    const old = known.find(
      ({ of, fingerprint }) => of === item.of && fingerprint === summary.items[index]?.fingerprint,
    );
    return old ? { ...item, labels: mergeLabels([old.labels, item.labels]) } : item;
  });
  return { ...publicPart, items };
}

export function mergeBundle(
  changes: Changes,
  key: LibraryKey,
  draft: Draft,
): 'added' | 'updated' | 'unchanged' {
  const { publicPart, sealedPart, summary } = draft;
  if (!changes.catalog.get(publicPart.id)) {
    changes.replace(sealBundle(key, publicPart, sealedPart), summary);
    return 'added';
  }
  const present = soundCopy(changes, key, publicPart.id);
  if (!present || !isDeepStrictEqual(present.contents, publicPart.contents)) {
    changes.replace(sealBundle(key, withKnownLabels(changes, draft), sealedPart));
    return 'added';
  }
  const items = mergeItems(present.items, publicPart.items);
  if (present.password === 'not-remembered' && publicPart.password === 'remembered') {
    changes.put(sealBundle(key, { ...present, items, password: 'remembered' }, sealedPart));
  } else if (isDeepStrictEqual(items, present.items)) {
    return 'unchanged';
  } else {
    changes.put({ ...present, items });
  }
  return 'updated';
}

function copiesOf(changes: Changes, { of, keyId, fingerprint, digest }: ItemSummary): string[] {
  return changes.catalog
    .itemsOfKeyPair(keyId)
    .filter(({ item }) => item.of === of && item.fingerprint === fingerprint && item.digest === digest)
    .map(({ bundle }) => bundle.id);
}

/** Whether the library lacks one of the draft's items or issuers. */
export function bringsNews(changes: Changes, key: LibraryKey, { summary }: Draft): boolean {
  const soundness = new Map<string, boolean>();
  const isSound = (id: string): boolean => {
    if (!soundness.has(id)) soundness.set(id, soundCopy(changes, key, id) !== null);
    return soundness.get(id) === true;
  };
  const holdersOf = ({ subject, sha256 }: { subject: string; sha256: string }): string[] => [
    ...(changes.catalog.issuersNamed(subject).get(sha256) ?? []),
  ];
  return (
    summary.items.some((item) => !copiesOf(changes, item).some(isSound)) ||
    summary.issuers.some((issuer) => !holdersOf(issuer).some(isSound))
  );
}

/** A second file of a known identity is kept if it has more in it, or if the first needs a password that may be lost. */
export function isWorthKeeping(changes: Changes, key: LibraryKey, { publicPart, summary }: Draft): boolean {
  const opensUnasked = (id: string): boolean =>
    changes.catalog.get(id)?.password !== 'not-remembered' && soundCopy(changes, key, id) !== null;
  return (
    changes.catalog.get(publicPart.id) !== undefined ||
    publicPart.file.others.length > 0 ||
    summary.items.some((item) => item.of === 'key' && !copiesOf(changes, item).some(opensUnasked))
  );
}
