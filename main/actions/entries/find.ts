import { fold } from '../../../common/search';
import { KeyfoldError } from '../../engine/errors';
import type { Catalog } from '../../library/catalog/catalog';
import { type Entry, isTrashed, nameOf } from '../../library/catalog/entries';
import type { Library } from '../../library/library';

const SHORTEST_PREFIX = 4;
const NAMED_IN_ERROR = 5;

export function requireEntry(catalog: Catalog, id: string): Entry {
  const entry = catalog.entry(id);
  if (!entry) throw new KeyfoldError('not-found', 'The entry is no longer in the library.');
  return entry;
}

function fingerprintsOf(entry: Entry): string[] {
  // A key's id goes on working after its certificate has arrived.
  return [
    entry.item.fingerprint,
    entry.item.certificate?.sha1 ?? '',
    ...entry.absorbed.map(({ item }) => item.fingerprint),
  ];
}

type Test = (entry: Entry) => boolean;

/** A name that fits an entry and what has replaced it means the later one. */
function latestThatFits(catalog: Catalog, entry: Entry, fits: Test): Entry {
  let latest = entry;
  for (let id = catalog.replacementOf(entry.id); id !== null; id = catalog.replacementOf(id)) {
    const successor = requireEntry(catalog, id);
    if (fits(successor)) latest = successor;
  }
  return latest;
}

/** The start of an id or a fingerprint, however it was copied. Null if the text cannot be one. */
export function hexPrefixIn(text: string): string | null {
  const hex = text.replace(/[:\s\p{Cf}]/gu, '').toLowerCase();
  return hex.length >= SHORTEST_PREFIX && /^[0-9a-f]+$/.test(hex) ? hex : null;
}

/** Finds the one entry that an id, a name or a fingerprint prefix means. */
export function findEntry(
  { library }: { library: Library },
  text: string,
  where: 'current' | 'trash' | 'anywhere' = 'current',
): string {
  const hex = hexPrefixIn(text);
  const folded = fold(text);
  const hasId: Test = (entry) => entry.id === text;
  const hasFingerprint: Test = (entry) =>
    hex !== null && fingerprintsOf(entry).some((fingerprint) => fingerprint.startsWith(hex));
  const hasName: Test = (entry) => nameOf(entry) === text;
  const looseNames: Test[] = [
    (entry) => fold(nameOf(entry)) === folded,
    ({ item }) => [item.holder?.names[0], item.holder?.commonName].includes(text),
    // A script may still know it by the default name of an earlier release.
    ({ item, labels }) => !labels.name && fold(item.defaultName) === folded,
  ];
  const tests = [hasId, hasName, hasFingerprint, ...looseNames];
  const fitsName: Test = (entry) => looseNames.some((test) => test(entry));
  const all = library.catalog.entries();
  const inScope = all.filter((entry) => where === 'anywhere' || isTrashed(entry) === (where === 'trash'));
  for (const test of tests) {
    const matches = inScope.filter(test);
    const [first, ...others] =
      test === hasId || test === hasFingerprint
        ? matches
        : new Set(matches.map((entry) => latestThatFits(library.catalog, entry, fitsName)));
    if (first && others.length === 0) return first.id;
    if (!first) continue;
    const ids = [first, ...others].slice(0, NAMED_IN_ERROR).map((entry) => entry.id);
    throw new KeyfoldError(
      'ambiguous',
      `“${text}” matches ${others.length + 1} entries. Give an id instead: ${ids.join(', ')}`,
    );
  }
  let hint = '';
  if (where === 'current' && all.some((entry) => tests.some((test) => test(entry))))
    hint = ' It is in the trash.';
  else if (library.damagedFiles().length > 0) hint = ' It may be in a damaged file: verify the library.';
  const miss = where === 'trash' ? `No entry in the trash matches “${text}”.` : `No entry matches “${text}”.`;
  throw new KeyfoldError('not-found', `${miss}${hint}`);
}
