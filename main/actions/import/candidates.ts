import { readLimited } from '../input-file';
import type { PasswordList } from '../workers/password-list';
import type { Pool } from '../workers/pool';
import type { Source } from './sources';
import type { ListResult, ListSummary } from './views';

/** The passwords that a batch has been given, and which of them belong to which file. Files go by their location. */
export class Candidates {
  /** For every file, the latest first. */
  typed: string[] = [];
  /** From the lists' rows that name no file. */
  guesses: string[] = [];
  private readonly lists: Uint8Array[] = [];
  private readonly listed = new Map<string, string[]>();
  private readonly likely = new Map<string, string[]>();
  private readonly fromZip = new Map<string, string[]>();
  /** How many of the batch's files each password has opened. */
  private readonly hits = new Map<string, number>();

  constructor(private readonly pool: Pool) {}

  addTyped(passwords: string[]): void {
    this.typed = [...new Set([...passwords, ...this.typed])];
  }

  async addList(path: string, sources: Source[]): Promise<ListSummary> {
    const bytes = readLimited(path);
    const { rows, passwords } = await this.match(bytes, sources);
    this.lists.push(bytes);
    return { rows, matched: passwords.size };
  }

  /** A ZIP's files often share its password, and the lists may have rows for them. */
  async addUnpacked(unpacked: Source[], zipPasswords: string[], all: Source[]): Promise<void> {
    for (const { location } of unpacked) this.fromZip.set(location, zipPasswords);
    for (const bytes of this.lists) await this.match(bytes, all);
  }

  /** Those that the user meant for this file. */
  givenFor({ location }: Source): string[] {
    return [
      ...new Set([
        ...(this.listed.get(location) ?? []),
        ...this.typed,
        ...(this.fromZip.get(location) ?? []),
      ]),
    ];
  }

  /** Those to try on it before the other guesses. */
  likelyFor({ location, zip }: Source): string[] {
    const inside =
      zip?.closed.files.flatMap(({ name }) => this.listed.get(`${location}/${name}`) ?? []) ?? [];
    return [...(this.likely.get(location) ?? []), ...inside];
  }

  noteOpenedBy(passwords: string[]): void {
    for (const password of passwords) this.hits.set(password, (this.hits.get(password) ?? 0) + 1);
  }

  /** A password that opened one file is probably that client's alone, and one that opened more is probably shared. */
  inLikeliestOrder(guesses: string[]): string[] {
    const withHits = (fits: (count: number) => boolean): string[] =>
      guesses.filter((guess) => fits(this.hits.get(guess) ?? 0));
    return [
      ...withHits((count) => count > 1),
      ...withHits((count) => count === 0),
      ...withHits((count) => count === 1),
    ];
  }

  /** What the lists have to do with a file that stayed closed. */
  resultFor({ location }: Source): ListResult | null {
    if (this.lists.length === 0) return null;
    return this.listed.has(location) ? 'wrong-password' : 'not-listed';
  }

  private async match(bytes: Uint8Array, sources: Source[]): Promise<PasswordList> {
    // An encrypted ZIP shows its files' names.
    const locations = sources.flatMap(({ location, zip }) => [
      location,
      ...(zip?.closed.files.map(({ name }) => `${location}/${name}`) ?? []),
    ]);
    const list = await this.pool.run('readPasswordList', bytes, locations);
    const note = (known: Map<string, string[]>, found: Map<number, string[]>): void => {
      for (const [index, passwords] of found) {
        const location = locations[index] ?? '';
        known.set(location, [...new Set([...passwords, ...(known.get(location) ?? [])])]);
      }
    };
    note(this.listed, list.passwords);
    note(this.likely, list.likely);
    this.guesses = [...new Set([...list.guesses, ...this.guesses])];
    return list;
  }
}
