// What the user says about entries, and how it passes from an entry to the one that takes its place.

import type { EntryEdit } from '../../../common/entry-row';
import { KeyfoldError } from '../../engine/errors';
import { type LabelValues, mergeLabels } from '../bundle/labels';
import type { Catalog } from '../catalog/catalog';
import { type Entry, isTrashed, nameOf, renewedCertificateOf } from '../catalog/entries';
import type { Changes } from './changes';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
const tagKey = (tag: string): string => oneLine(tag).normalize('NFC').toLowerCase();

/** Tags that differ only in case are one tag, spelt as it was first. */
export function combineTags(present: string[], add: string[] = [], remove: string[] = []): string[] {
  const tags = new Map<string, string>();
  for (const tag of [...present, ...add])
    if (oneLine(tag) && !tags.has(tagKey(tag))) tags.set(tagKey(tag), oneLine(tag));
  for (const tag of remove) tags.delete(tagKey(tag));
  return [...tags.values()];
}

/** The tags as the library spells them already, so that two entries do not get one tag in two ways. */
export function speltAsKnown(catalog: Catalog, tags: string[]): string[] {
  const known = new Set(
    catalog.bundles().flatMap(({ items }) => items.flatMap(({ labels }) => labels.tags?.value ?? [])),
  );
  return tags.map((tag) =>
    known.has(tag) ? tag : ([...known].find((other) => tagKey(other) === tagKey(tag)) ?? tag),
  );
}

/** An address as it is stored and opened. A bare host name gets its scheme. */
export function httpsAddress(typed: string): string {
  const invalid = (message: string): KeyfoldError =>
    new KeyfoldError('invalid', message, { field: 'address' });
  const text = typed.trim();
  let url: URL;
  try {
    // A colon before digits begins a port, and ends no scheme.
    url = new URL(/^[a-z][\w+.-]*:(?!\d+([/?#]|$))/i.test(text) ? text : `https://${text}`);
  } catch {
    throw invalid('That is not a web address. Give one such as https://portal.example/login.');
  }
  if (url.protocol !== 'https:')
    throw invalid('Only an address that begins with https:// can use a certificate.');
  if (url.username || url.password) throw invalid('Leave the user name and password out of the address.');
  return url.href;
}

function editedTags(present: string[], { addTags, removeTags, renameTag }: EntryEdit): string[] | undefined {
  if (!addTags && !removeTags && !renameTag) return undefined;
  const renamed = present.map((tag) =>
    renameTag && tagKey(tag) === tagKey(renameTag.from) ? renameTag.to : tag,
  );
  return combineTags(renamed, addTags, removeTags);
}

function combineNotes(older: string, newer: string): string {
  if (older.includes(newer)) return older;
  return newer.includes(older) ? newer : `${older}\n\n${newer}`;
}

function heirOf(catalog: Catalog, { id }: Entry): string | null {
  const suggestion = catalog.suggestionFor(id);
  return suggestion?.onlyWaits ? suggestion.id : catalog.replacementOf(id);
}

/** Null if there is nothing to take over. A name or an address that the heir was given itself stays. */
function inheritance(older: Entry, heir: Entry): Partial<LabelValues> | null {
  const { tags, notes } = older.labels;
  const namedAt = heir.labels.name?.at;
  // One that it has only from its request may be out of date.
  const isNamed = namedAt && !heir.absorbed.some(({ item }) => item.labels.name?.at === namedAt);
  const name = isNamed ? undefined : mergeLabels([heir.labels, older.labels]).name?.value;
  const address = heir.labels.address ? undefined : older.labels.address?.value || undefined;
  if (name === undefined && !address && !tags?.value.length && !notes?.value) return null;
  return {
    name,
    address,
    tags: tags && combineTags(tags.value, heir.labels.tags?.value),
    notes: notes && combineNotes(notes.value, heir.labels.notes?.value ?? ''),
  };
}

/**
 * Gives successors the name, tags, notes and address of what they replace, where either of the two is among `touched`. Each takes
 * them over once, so that what the user then changes stays changed.
 */
export function handOver(
  changes: Changes,
  touched: Entry[],
  isSettled: (older: Entry, heir: Entry) => boolean = () => false,
): void {
  const { catalog } = changes;
  const mayBeLinked = (entry: Entry): boolean =>
    catalog.mayHaveKin(entry) || Boolean(renewedCertificateOf(entry) ?? entry.labels.replacedBy?.value);
  if (!touched.map((entry) => changes.current(entry)).some(mayBeLinked)) return;
  const ids = new Set(touched.map(({ id }) => id));
  const pairs = catalog.entries().flatMap((older) => {
    const heir = catalog.entry(heirOf(catalog, older) ?? '');
    return heir && (ids.has(older.id) || ids.has(heir.id)) && !isSettled(older, heir)
      ? [{ older, heir }]
      : [];
  });
  // The latest predecessor first: it has already taken over what it wanted from those before it.
  const endOf = ({ item }: Entry): string => item.certificate?.notAfter ?? '';
  for (const pair of pairs.sort((a, b) => (endOf(a.older) < endOf(b.older) ? 1 : -1))) {
    const [older, heir] = [changes.current(pair.older), changes.current(pair.heir)];
    const taken = heir.labels.inheritedFrom?.value ?? [];
    const values = taken.includes(older.id) ? null : inheritance(older, heir);
    const ancestors = older.labels.inheritedFrom?.value ?? [];
    if (values || (!taken.includes(older.id) && ancestors.length > 0))
      changes.label(heir, { ...values, inheritedFrom: [...new Set([...taken, older.id, ...ancestors])] });
  }
}

export function editLabelsOf(changes: Changes, entries: Entry[], edit: EntryEdit): void {
  const { notes, keptCurrent, trashed } = edit;
  const name = edit.name === undefined ? undefined : oneLine(edit.name);
  if (name === '') throw new KeyfoldError('invalid', 'The name cannot be empty.', { field: 'name' });
  const address = edit.address?.trim() && httpsAddress(edit.address);
  const addTags = edit.addTags && speltAsKnown(changes.catalog, edit.addTags);
  for (const entry of entries) {
    const tags = editedTags(entry.labels.tags?.value ?? [], { ...edit, addTags });
    changes.label(entry, { name, notes, address, tags, keptCurrent, trashed });
  }
  if (trashed === false || keptCurrent === false) handOver(changes, entries);
}

export interface Answer {
  older: Entry;
  newer: Entry;
  /** False rules this one successor out. */
  replaced: boolean;
}

/** Records the user's word on whether one entry has taken another's place. */
export function recordAnswers(changes: Changes, answers: Answer[]): void {
  for (const { older, newer, replaced } of answers) {
    if (older.id === newer.id) throw new KeyfoldError('invalid', 'An entry cannot replace itself.');
    const trashed = [older, newer].find(isTrashed);
    if (trashed) throw new KeyfoldError('invalid', `“${nameOf(trashed)}” is in the trash. Restore it first.`);
    const others = (changes.current(older).labels.declined?.value ?? []).filter((id) => id !== newer.id);
    changes.label(
      older,
      replaced
        ? { replacedBy: newer.id, keptCurrent: false, declined: others }
        : { declined: [...others, newer.id] },
    );
  }
  handOver(
    changes,
    answers.filter(({ replaced }) => replaced).map(({ older }) => older),
  );
}
