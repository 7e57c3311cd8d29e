// One holder often has several entries: a seal for each branch, a key to sign with and one to decrypt with.

import { type EntryRow, taxNumberOf } from './entry-row';
import { groupBy } from './group-by';
import { translated } from './language/sentences';

/** `alike` are the rows that it has to be told from, and itself. */
type Facet = (alike: EntryRow[]) => (row: EntryRow) => string | null | undefined;

/** The first two in a row's list that not all of the others have. */
function unshared(listOf: (row: EntryRow) => string[]): Facet {
  return (alike) => {
    const holders = groupBy(alike.flatMap(listOf), (value) => value);
    return (row) =>
      listOf(row)
        .filter((value) => holders.get(value)?.length !== alike.length)
        .slice(0, 2)
        .join(', ');
  };
}

/** The same for rows that the list shows alike. A replaced or removed one already stands apart from its successor. */
function looksOf(row: EntryRow): string {
  const { name, subtitle, profile, responsible, replacedBy, trashedAt } = row;
  return [name, profile, responsible ?? subtitle, taxNumberOf(row)?.value, !replacedBy, !trashedAt].join(
    '\n',
  );
}

/** The most telling first. */
function facets(date: (time: string) => string): Facet[] {
  return [
    () => (row) => row.unit,
    unshared((row) => row.uses.map(translated)),
    unshared((row) => row.altNames.filter((name) => !name.includes('='))),
    () => (row) => row.issuerName,
    () => (row) => row.keyLabel,
    () => (row) => row.notAfter && translated(`until ${date(row.notAfter)}`),
    unshared((row) => row.fileNames),
    () => (row) => row.serial && translated(`serial …${row.serial.slice(-6).toUpperCase()}`),
    () => (row) => row.id.slice(0, 8),
  ];
}

function tellApart(rows: EntryRow[], [facet, ...rest]: Facet[], found: Map<EntryRow, string[]>): void {
  if (rows.length < 2 || !facet) return;
  const valueOf = facet(rows);
  const groups = groupBy(rows, (row) => `=${valueOf(row) ?? ''}`);
  for (const [key, group] of groups) {
    const value = key.slice(1);
    if (groups.size > 1 && value) for (const row of group) found.get(row)?.push(value);
    tellApart(group, rest, found);
  }
}

/** Gives the few facts that tell a row from the others that look like it. Only rows that are asked about cost time. */
export function distinguisher(rows: EntryRow[], date: (time: string) => string): (row: EntryRow) => string[] {
  const namesakes = groupBy(rows, (row) => row.name);
  const found = new Map<EntryRow, string[]>();
  return (row) => {
    if (!found.has(row)) {
      const group = namesakes.get(row.name) ?? [];
      for (const member of group) found.set(member, []);
      for (const alike of groupBy(group, looksOf).values()) tellApart(alike, facets(date), found);
    }
    return found.get(row) ?? [];
  };
}
