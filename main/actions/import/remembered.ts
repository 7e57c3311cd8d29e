import { hasCode } from '../../engine/errors';
import type { Workspace } from '../workspace';
import type { Source } from './sources';

export interface Remembered {
  /** Each password once, the most used first. */
  all: string[];
  /** By a file's location, those of the stored files that it resembles: a renewal often keeps its password. */
  likely: Map<string, string[]>;
}

export const NONE_REMEMBERED: Remembered = { all: [], likely: new Map() };

export async function rememberedFor({ library, pool }: Workspace, sources: Source[]): Promise<Remembered> {
  const uses = new Map<string, number>();
  const files: { names: string[]; passwords: string[] }[] = [];
  const remembering = library.catalog.bundles().filter((bundle) => bundle.password === 'remembered');
  for (const [count, { id }] of remembering.entries()) {
    // Reading is synchronous, so yield now and then to let the main process answer the window.
    if (count % 100 === 99) await new Promise(setImmediate);
    try {
      const { bundle, passwords } = await library.open(id);
      const names = [bundle.file.name.replace(/\.\w+$/, ''), ...bundle.items.map((item) => item.defaultName)];
      files.push({ names, passwords });
      for (const password of passwords) uses.set(password, (uses.get(password) ?? 0) + 1);
    } catch (error) {
      if (!hasCode(error, 'damaged', 'not-found')) throw error;
    }
  }
  const locations = sources.map(({ location }) => location);
  const ranks = await pool.run(
    'rankRows',
    files.map(({ names }) => names),
    locations,
  );
  const likelyAt = (file: number): string[] =>
    (ranks[file] ?? []).flatMap(({ row }) => files[row]?.passwords ?? []);
  return {
    all: [...uses].sort((a, b) => b[1] - a[1]).map(([password]) => password),
    likely: new Map(locations.map((location, file) => [location, likelyAt(file)])),
  };
}
