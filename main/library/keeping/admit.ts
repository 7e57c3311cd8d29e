// How a file joins the library, by import or from a backup. Every distinct file is stored; only the list merges them.

import { isDeepStrictEqual } from 'node:util';
import { type Bundle, type Contents, type Item, type PublicPart, sameItem } from '../bundle/bundle';
import { mergeLabels } from '../bundle/labels';
import { sealBundle } from '../bundle/sealed-part';
import { type Entry, entryIdOf, isTrashed } from '../catalog/entries';
import type { BundleSummary, ItemSummary } from '../catalog/summary';
import type { LibraryKey } from '../key/library-key';
import type { Changes, OpenedBundle } from './changes';
import { type Draft, READER_VERSION } from './draft';
import { combineTags, handOver } from './edit';
import { listKeyedIssuers } from './issuers';

export type Merge = 'added' | 'updated' | 'unchanged';

export interface Admission {
  /** `already-here`: the list has gained nothing. The file itself is stored either way. */
  state: 'imported' | 'already-here';
  entryIds: string[];
  warnings: string[];
}

/** What the user asked for with one file. */
export interface Wishes {
  tags: string[];
  remember: boolean;
  /** The passwords that the user gave for it. */
  given: string[];
}

const STILL_REMEMBERED =
  'Keyfold still remembers this file’s password. To make it forget, give the password when you import the file.';

function mergeItems(present: Item[], arriving: Item[]): Item[] {
  const merged = present.map((item) => {
    const other = arriving.find((candidate) => sameItem(candidate, item));
    return other ? { ...other, ...item, labels: mergeLabels([item.labels, other.labels]) } : item;
  });
  return [...merged, ...arriving.filter((item) => !present.some((candidate) => sameItem(candidate, item)))];
}

/** What each position of a kind holds, in a form that is the same in any reading of the file. */
function positionsIn({ certificates, keys, requests, publicKeys }: Contents, of: Item['of']): string[] {
  const privateKeys = keys.map(({ digest, spki }) => digest ?? spki ?? '');
  return {
    certificate: certificates,
    key: privateKeys,
    request: requests,
    'public-key': publicKeys,
    file: [''],
  }[of];
}

/** One reading's items at the positions that they have in another, since a later reader may find more. */
function movedTo(reading: PublicPart, from: PublicPart): Item[] {
  return from.items.flatMap((item) => {
    const content = positionsIn(from.contents, item.of)[item.position] ?? '';
    const position = positionsIn(reading.contents, item.of).indexOf(content);
    const isSuperseded = item.of === 'file' && reading.items.some(({ of }) => of !== 'file');
    return position < 0 || isSuperseded ? [] : [{ ...item, position }];
  });
}

/** Two copies of one file: the later reading of it, all that either lists, the later of each label, and any password. */
function mergeCopies(key: LibraryKey, { bundle, ...sealedPart }: OpenedBundle, draft: Draft): Bundle {
  const arriving = draft.publicPart;
  const [reading, other] =
    (arriving.reader ?? 0) > (bundle.reader ?? 0) ? [arriving, bundle] : [bundle, arriving];
  const items = mergeItems(reading.items, movedTo(reading, other));
  const deleted = (reading.deletedItems ?? []).filter((item) => !items.some((kept) => sameItem(kept, item)));
  const passwords = [...new Set([...draft.sealedPart.passwords, ...sealedPart.passwords])];
  const merged = {
    ...bundle,
    ...(reading === arriving && {
      reader: arriving.reader,
      contents: arriving.contents,
      file: { ...arriving.file, name: bundle.file.name },
    }),
    ...(deleted.length > 0 || bundle.deletedItems ? { deletedItems: deleted } : {}),
    items,
    password: passwords.length > 0 ? ('remembered' as const) : reading.password,
  };
  const keepsSeal = reading === bundle && passwords.length === sealedPart.passwords.length;
  return keepsSeal ? merged : sealBundle(key, merged, { ...sealedPart, passwords });
}

/** The catalog may still know the labels of a file that was damaged since. */
function withKnownLabels(known: BundleSummary, { publicPart, summary }: Draft): PublicPart {
  const items = publicPart.items.map((item, index) => {
    const old = known.items.find(
      ({ of, fingerprint }) => of === item.of && fingerprint === summary.items[index]?.fingerprint,
    );
    return old ? { ...item, labels: mergeLabels([old.labels, item.labels]) } : item;
  });
  return { ...publicPart, items, order: known.order };
}

function mergeBundle(changes: Changes, key: LibraryKey, draft: Draft): Merge {
  const { publicPart, sealedPart, summary } = draft;
  const known = changes.catalog.get(publicPart.id);
  const present = changes.openIfSound(key, publicPart.id);
  if (present) {
    const merged = mergeCopies(key, present, draft);
    if (isDeepStrictEqual(merged, present.bundle)) return 'unchanged';
    changes.put(merged);
    return 'updated';
  }
  const order = changes.catalog.nextOrder;
  if (known) changes.replace(sealBundle(key, withKnownLabels(known, draft), sealedPart));
  else changes.replace(sealBundle(key, { ...publicPart, order }, sealedPart), { ...summary, order });
  return 'added';
}

/** Whether the file has an item, an issuer or anything else of which the library has no sound copy. */
function bringsNews({ catalog }: Changes, summary: BundleSummary, isSound: (id: string) => boolean): boolean {
  const isHeld = ({ of, keyId, fingerprint, digest }: ItemSummary): boolean =>
    catalog
      .itemsOfKeyPair(keyId)
      .some(
        ({ bundle, item }) =>
          item.of === of && item.fingerprint === fingerprint && item.digest === digest && isSound(bundle.id),
      );
  const holdersOf = (keyId: string, sha256: string): BundleSummary[] =>
    catalog.issuers.withKey(keyId).find((issuer) => issuer.sha256 === sha256)?.holders ?? [];
  return (
    (summary.holdsMore && !isSound(summary.id)) ||
    !summary.items.every(isHeld) ||
    summary.issuers.some(({ keyId, sha256 }) => !holdersOf(keyId, sha256).some(({ id }) => isSound(id)))
  );
}

/** The entries that a file's items stand for or, like a loose key, have joined. */
function entriesOf({ catalog }: Changes, { items }: BundleSummary): Entry[] {
  const ids = new Set(items.map(entryIdOf));
  return [...new Set(items.map((item) => item.keyId))].flatMap((keyId) => {
    const entries = catalog.entriesOfKeyPair(keyId);
    const own = entries.filter((entry) => ids.has(entry.id));
    const current = entries.filter((entry) => !isTrashed(entry));
    return [own, current, entries].find((choice) => choice.length > 0) ?? [];
  });
}

/** An entry that a file brought, or brought another copy of. */
export interface Arrival {
  entry: Entry;
  origin: PublicPart['origin'];
  fileName: string;
}

/** One step's arrivals. `finish` passes labels on to renewals, once for all of them. */
export class Intake {
  readonly arrivals: Arrival[] = [];
  private readonly touched: Entry[] = [];
  private readonly soundness = new Map<string, boolean>();

  constructor(
    private readonly changes: Changes,
    private readonly key: LibraryKey,
  ) {}

  /** Imports a file that was opened. */
  admit(draft: Draft, wishes: Wishes): Admission {
    const { changes, key } = this;
    const { id, file } = draft.publicPart;
    const wasStored = changes.catalog.get(id) !== undefined;
    const isNew = bringsNews(changes, draft.summary, (other) => this.isSound(other));
    this.merge(draft);
    const stored = wasStored ? changes.openIfSound(key, id) : null;
    const warnings = [...file.warnings, ...(stored ? this.forgetIfAsked(stored, wishes) : [])];
    return { ...this.settle(draft.publicPart, wishes, { isNew, wasStored }), warnings };
  }

  /**
   * Imports a file whose bytes are stored, without opening it. If it has to be opened after all, returns the passwords
   * that are remembered for it.
   */
  recognise(id: string, wishes: Wishes): Admission | string[] {
    const { changes, key } = this;
    const stored = changes.openIfSound(key, id);
    if (!stored) return [];
    const { bundle, passwords } = stored;
    const isCurrent = bundle.reader === READER_VERSION;
    if (bundle.password !== 'not-remembered') {
      if (!isCurrent) return passwords;
    } else {
      const hasUseForPassword = wishes.remember || !isCurrent;
      const listed = bundle.items.filter(({ of }) => of === 'key').length;
      // Format 1 kept no record of deleted items.
      const hasLostKeys = !isCurrent && listed < bundle.contents.keys.length;
      if (hasLostKeys || (hasUseForPassword && wishes.given.length > 0)) return [];
    }
    const back = bundle.deletedItems ?? [];
    const whole = { ...bundle, items: [...bundle.items, ...back], deletedItems: [] };
    if (back.length > 0) changes.put(whole);
    listKeyedIssuers(changes, key, changes.catalog.get(id) as BundleSummary);
    const warnings = this.forgetIfAsked({ ...stored, bundle: back.length > 0 ? whole : bundle }, wishes);
    const settled = this.settle(bundle, wishes, { isNew: back.length > 0, wasStored: true });
    return { ...settled, warnings: [...bundle.file.warnings, ...warnings] };
  }

  /** Adds a backup's file. An entry stays out of the trash if it was imported after the backup's copy went there. */
  restore(draft: Draft): Merge {
    const { changes } = this;
    const keyIds = [...new Set(draft.summary.items.map(({ keyId }) => keyId))];
    const entries = (): Entry[] => keyIds.flatMap((keyId) => changes.catalog.entriesOfKeyPair(keyId));
    const live = entries().filter((entry) => !isTrashed(entry));
    const outcome = this.merge(draft);
    for (const before of live) {
      const heirs = entries().filter(({ own, absorbed }) =>
        [...own, ...absorbed].some(({ item }) => item.fingerprint === before.item.fingerprint),
      );
      const [heir] = heirs;
      const importedAt = before.own.map(({ bundle }) => bundle.addedAt);
      if (
        heir &&
        heirs.every(isTrashed) &&
        importedAt.some((time) => time >= (heir.labels.trashed?.at ?? ''))
      )
        changes.label(heir, { trashed: false });
    }
    this.touched.push(...entries());
    return outcome;
  }

  /** `isSettled` tells pairs whose labels are to stay as they are. */
  finish(isSettled?: (older: Entry, heir: Entry) => boolean): void {
    handOver(this.changes, this.touched, isSettled);
  }

  private merge(draft: Draft): Merge {
    const outcome = mergeBundle(this.changes, this.key, draft);
    this.soundness.set(draft.publicPart.id, true);
    listKeyedIssuers(this.changes, this.key, draft.summary);
    return outcome;
  }

  private isSound(id: string): boolean {
    if (!this.soundness.has(id)) this.soundness.set(id, this.changes.openIfSound(this.key, id) !== null);
    return this.soundness.get(id) === true;
  }

  /** A password is forgotten only if the user has just shown that they know it: it may be the only way to a key. */
  private forgetIfAsked(
    { bundle, original, passwords }: OpenedBundle,
    { remember, given }: Wishes,
  ): string[] {
    if (remember || bundle.password !== 'remembered') return [];
    const isKnown = (password: string): boolean =>
      given.some((text) => [text, text.trim()].includes(password));
    if (!passwords.every(isKnown)) return [STILL_REMEMBERED];
    this.changes.put(
      sealBundle(this.key, { ...bundle, password: 'not-remembered' }, { original, passwords: [] }),
    );
    return [];
  }

  /** Tags the file's entries and takes them out of the trash. */
  private settle(
    { id, origin, file }: PublicPart,
    wishes: Wishes,
    { isNew, wasStored }: { isNew: boolean; wasStored: boolean },
  ): Omit<Admission, 'warnings'> {
    const { changes } = this;
    const entries = entriesOf(changes, changes.catalog.get(id) as BundleSummary);
    for (const entry of entries) {
      const present = entry.labels.tags?.value ?? [];
      const tags = combineTags(present, wishes.tags);
      if (tags.length > present.length) changes.label(entry, { tags });
      // An entry that comes back into an old bundle needs a time of its own, to outrank a backup's trash.
      if (isTrashed(entry) || (isNew && wasStored)) changes.label(entry, { trashed: false });
    }
    const state = isNew || entries.some(isTrashed) ? 'imported' : 'already-here';
    this.touched.push(...entries);
    if (state === 'imported' || !wasStored)
      this.arrivals.push(...entries.map((entry) => ({ entry, origin, fileName: file.name })));
    return { state, entryIds: entries.map((entry) => entry.id) };
  }
}
