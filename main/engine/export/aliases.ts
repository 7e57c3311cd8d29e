// The alias of each entry of a PFX or JKS. Java ignores case and keeps only one entry of each name.

import type { ExportItem } from '../export-model';
import type { Bag, Certificate } from '../model';

/** For a name that Keyfold makes or the user types. */
const MAX_NEW_LENGTH = 200;
/** A JKS has 65,535 bytes for an alias, and needs up to six for a character. */
const MAX_OWN_LENGTH = 10_000;

export type KeystoreFormat = 'pfx' | 'jks';

/** Something that needs an alias, with all that it could be called. */
export interface Nameable {
  item: ExportItem;
  certificate: Certificate | undefined;
  /** The user's choice. */
  chosen?: string;
  /** What its own file said, if that was a keystore. */
  own?: Bag & { isTrusted?: boolean };
}

export interface Renaming {
  from: string;
  to: string;
}

/** The most specific attribute that names the subject. */
function subjectTitle(certificate: Certificate | undefined): string | undefined {
  const attributes = certificate?.subject.attributes ?? [];
  return (attributes.filter(({ type }) => type === 'CN').at(-1) ?? attributes.at(-1))?.value;
}

export function tidyAlias(name: string): string {
  const text = name.replace(/[\p{Cc}\p{Cs}]+/gu, ' ').trim();
  return [...text].slice(0, MAX_NEW_LENGTH).join('') || 'entry';
}

function isFromJava(bag: Bag | undefined): boolean {
  return bag?.created !== undefined;
}

function madeName({ item, certificate }: Nameable): string {
  const name = certificate === item.certificates[0] ? item.name : null;
  return tidyAlias(name || subjectTitle(certificate) || '');
}

/**
 * The user's names are handed out first, then the entries' own, and what is left gets a free one. Null leaves an entry
 * without a name, as it came.
 */
export function assignAliases<Entry extends Nameable>(
  entries: Entry[],
  format: KeystoreFormat,
): { aliases: Map<Entry, string | null>; renamings: Renaming[] } {
  // What one file held keeps its ways: entries without a name, which Java numbers, and two of one name.
  const sources = entries.flatMap(({ item, own }) => (own || item.key ? [own && item.stored?.source] : []));
  const isOneFile = new Set(sources).size === 1;
  const isPfxAsItWas = ({ own }: Entry): boolean => isOneFile && format === 'pfx' && !isFromJava(own);
  // Java lowers the alias that it looks for. Only a store made for exact case holds another kind.
  const spelled = (alias: string, own?: Bag): string =>
    format === 'jks' && !isFromJava(own) ? alias.toLowerCase() : alias;

  let unnamed = 0;
  const wishOf = ({ chosen, own }: Entry): string | undefined => {
    if (chosen) return spelled(tidyAlias(chosen));
    if (own?.alias) return spelled(own.alias.slice(0, MAX_OWN_LENGTH), own);
    const wasEntry = own && own.isTrusted !== false;
    return wasEntry && isOneFile && format === 'jks' ? String(++unnamed) : undefined;
  };
  const wishes = new Map(entries.map((entry) => [entry, wishOf(entry)]));
  const rank = ({ chosen, own }: Entry): number => (chosen ? 0 : own?.alias ? 1 : 2);

  const aliases = new Map<Entry, string | null>();
  const holders = new Map<string, Entry>();
  for (const entry of [...entries].sort((a, b) => rank(a) - rank(b))) {
    const wish = wishes.get(entry);
    if (wish === undefined) {
      if (entry.own && isPfxAsItWas(entry)) aliases.set(entry, entry.own.alias);
      continue;
    }
    const holder = holders.get(wish.toLowerCase());
    if (!holder) holders.set(wish.toLowerCase(), entry);
    if (!holder || (!holder.chosen && isPfxAsItWas(entry))) aliases.set(entry, wish);
  }

  const renamings: Renaming[] = [];
  const lastNumbers = new Map<string, number>();
  for (const entry of entries.filter((other) => !aliases.has(other))) {
    const wish = wishes.get(entry);
    const base = wish ?? spelled(madeName(entry));
    let alias = base;
    let number = lastNumbers.get(base) ?? 1;
    while (holders.has(alias.toLowerCase())) alias = `${base}-${++number}`;
    lastNumbers.set(base, number);
    holders.set(alias.toLowerCase(), entry);
    aliases.set(entry, alias);
    if (wish !== undefined) renamings.push({ from: wish, to: alias });
  }
  return { aliases, renamings };
}
