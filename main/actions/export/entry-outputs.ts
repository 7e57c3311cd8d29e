import { type Entry, exportNameOf } from '../../library/catalog/entries';
import type { ExportChoices } from '../choices';
import type { Workspace } from '../workspace';
import { EntryMaterial } from './entry-material';
import { encodeAndVerify } from './outputs';

/** For the system's store, which takes the entry's name and none of its file's attributes. */
export async function prepareEntry(
  workspace: Workspace,
  entry: Entry,
  choices: ExportChoices,
  { password, sourcePasswords }: { password: string | null; sourcePasswords: string[] },
): ReturnType<typeof encodeAndVerify> {
  const { key, chain } = await new EntryMaterial(workspace, [entry], choices.format, sourcePasswords).of(
    entry,
  );
  const materials = [{ name: exportNameOf(entry), key, chain }];
  return encodeAndVerify(workspace.pool, { materials, others: [], warnings: [] }, choices, password);
}
