import { statSync } from 'node:fs';
import { groupBy } from '../../../common/group-by';
import type { NewActivity } from '../../library/activity-log';
import { type Entry, nameOf } from '../../library/catalog/entries';
import { type Admission, Intake, type Wishes } from '../../library/keeping/admit';
import { type Draft, bundleIdOf } from '../../library/keeping/draft';
import { type InputFile, readInput } from '../input-file';
import type { ImportItem } from '../views';
import type { Workspace } from '../workspace';

/** Runs one step of taking files in, and resolves when it is flushed to disk. Creates the library if there is none. */
export async function takeIn<T>(workspace: Workspace, work: (intake: Intake) => T): Promise<T> {
  const key = await workspace.keyForWriting();
  const { result, activities } = await workspace.change((changes) => {
    const intake = new Intake(changes, key);
    const result = work(intake);
    intake.finish();
    const activities = intake.arrivals.map(({ entry, origin, fileName }): NewActivity => ({
      entry: entry.id,
      name: nameOf(changes.current(entry)),
      ...(origin === 'generated' ? { action: 'create' } : { action: 'import', file: fileName }),
    }));
    return { result, activities };
  });
  workspace.record(activities);
  return result;
}

/** For files that Keyfold made or fetched itself. */
export function storeDrafts(
  workspace: Workspace,
  drafts: Draft[],
  tags: string[] = [],
): Promise<Admission[]> {
  const wishes: Wishes = { tags, remember: true, given: [] };
  return takeIn(workspace, (intake) => drafts.map((draft) => intake.admit(draft, wishes)));
}

/** Returns a look-up that gives the id under which a file's bytes are stored. It reads only files of a stored size. */
export function storedIdFinder({
  library: { catalog },
}: Workspace): (input: InputFile) => string | undefined {
  const sizes = new Set(catalog.bundles().map(({ size }) => size));
  return (input) => {
    try {
      if (sizes.size === 0 || !sizes.has('bytes' in input ? input.bytes.length : statSync(input.path).size))
        return;
      return catalog.get(bundleIdOf(readInput(input)))?.id;
    } catch {
      // Opening it reports what is wrong.
      return undefined;
    }
  };
}

/** Returns a look-up from entries to those that they replace, or may. */
export function predecessorFinder({
  library: { catalog },
}: Workspace): (ids: string[]) => Pick<ImportItem, 'replaces' | 'mayReplace'> {
  const replaced = groupBy(catalog.entries(), ({ id }) => catalog.replacementOf(id));
  const inDoubt = groupBy(catalog.entries(), ({ id }) => catalog.suggestionFor(id)?.id);
  const under = (ids: string[], groups: Map<string, Entry[]>): string[] =>
    ids.flatMap((id) => groups.get(id) ?? []).map(({ id }) => id);
  return (ids) => ({ replaces: under(ids, replaced), mayReplace: under(ids, inDoubt) });
}
