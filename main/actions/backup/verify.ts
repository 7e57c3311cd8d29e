import { setImmediate as nextTurn } from 'node:timers/promises';
import { hasCode } from '../../engine/errors';
import { bundleIdOf } from '../../library/keeping/draft';
import { bundleFileName } from '../../library/bundle/store';
import { damaged } from '../../library/disk/envelope';
import { readKeySlots } from '../../library/key/key-slots';
import type { OpenedBundle } from '../../library/keeping/changes';
import { visitWaiting } from '../import/waiting';
import { damagedChecks } from '../online/results';
import type { DamagedFile, VerifyReport } from '../views';
import type { Workspace } from '../workspace';

/** Unseals every bundle on disk, whatever the index says, and returns those that fail. */
export async function visitBundles(
  { library }: Workspace,
  visit: (opened: OpenedBundle) => void,
): Promise<DamagedFile[]> {
  await library.vault.require();
  const problems: DamagedFile[] = [];
  for (const [count, id] of library.store.ids().entries()) {
    // Reading is synchronous, so the window needs a turn now and then.
    if (count % 50 === 49) await nextTurn();
    try {
      const opened = await library.open(id);
      if (bundleIdOf(opened.original) !== id)
        throw damaged('the file inside is not the one that was imported');
      visit(opened);
    } catch (error) {
      if (hasCode(error, 'not-found')) continue;
      if (!hasCode(error, 'damaged', 'io', 'newer-format')) throw error;
      const name = library.catalog.get(id)?.items[0]?.defaultName;
      problems.push({ fileName: bundleFileName(id), message: (name ? `${name}: ` : '') + error.message });
    }
  }
  return problems;
}

export async function verifyLibrary(workspace: Workspace): Promise<VerifyReport> {
  const { vault, folder } = workspace.library;
  if (vault.status().protection === null) return { checked: 0, damaged: [] };
  let sound = 0;
  const problems = [
    ...(await visitBundles(workspace, () => sound++)),
    ...(await visitWaiting(workspace, () => sound++)),
  ];
  const checked = sound + problems.length;
  problems.push(...damagedChecks(workspace));
  await vault.mend();
  for (const fileName of readKeySlots(folder).unsound) {
    problems.push({
      fileName,
      message: 'This copy of the key slots is damaged, and Keyfold could not write it again.',
    });
  }
  return { checked, damaged: problems };
}
