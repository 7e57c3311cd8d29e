import type { Catalog } from '../../library/catalog/catalog';
import type { Entry } from '../../library/catalog/entries';
import type { ListUpdate } from '../views';
import { listedEntries, rowOf } from './rows';

/** All that a row follows from. The catalog makes a new `Entry` whenever anything of its key pair changes. */
type RowSource = [entry: Entry, standing: string];

/** What can change about an entry while its own files do not. */
function standingOf(catalog: Catalog, entry: Entry): string {
  const [suggestion, checked] = [catalog.suggestionFor(entry.id), catalog.lastCheckOf(entry)];
  const succession = suggestion ? JSON.stringify(suggestion) : (catalog.replacementOf(entry.id) ?? '');
  return checked ? succession + checked.status + checked.checkedAt : succession;
}

/** Keeps a reader's copy of the list current by sending only the rows that changed. */
export class RowFeed {
  private version = 0;
  private sent = new Map<string, RowSource>();

  /** `since` is the version that the reader holds. If that is not the last one sent, it gets every row. */
  update(catalog: Catalog, since: number | null): ListUpdate | null {
    const held = since === this.version ? this.sent : null;
    const entries = listedEntries(catalog);
    const changed = entries.filter((entry) => {
      const [sentEntry, standing] = held?.get(entry.id) ?? [];
      return sentEntry !== entry || standing !== standingOf(catalog, entry);
    });
    if (changed.length === 0 && held?.size === entries.length) return null;
    this.sent = new Map(entries.map((entry) => [entry.id, [entry, standingOf(catalog, entry)]]));
    return {
      version: ++this.version,
      ids: entries.map((entry) => entry.id),
      changed: changed.map((entry) => rowOf(catalog, entry)),
    };
  }
}
