import { KeyfoldError } from '../../engine/errors';
import { type Entry, keysOf, nameOf } from '../../library/catalog/entries';
import { saveNamedPassword } from '../../platform/keychain';
import { recordFor } from '../history';
import type { Workspace } from '../workspace';
import { requireEntry } from './find';
import { fromAnyCopy, sourceIdsOf } from './material';
import { Originals } from './originals';

/** The remembered password of the file that an entry came in. */
export async function entryPassword({ library }: Workspace, id: string): Promise<string> {
  const none = new KeyfoldError('not-found', 'No password is remembered for this entry.');
  const sources = sourceIdsOf(requireEntry(library.catalog, id));
  const remembering = sources.filter((source) => library.catalog.get(source)?.password === 'remembered');
  if (remembering.length === 0) throw none;
  const [password] = (await fromAnyCopy(remembering, (source) => library.open(source))).passwords;
  if (password === undefined) throw none;
  return password;
}

/** The password of the file that holds the entry's key. One that was not remembered must be among those `given`. */
export async function passwordToKeep(workspace: Workspace, entry: Entry, given: string[]): Promise<string> {
  const { library } = workspace;
  // A trust store's password, often `changeit`, must not come to protect a key from another file.
  const keyed = new Set(keysOf(entry).map(({ bundle }) => bundle.id));
  const sources = sourceIdsOf(entry).filter((id) => keyed.size === 0 || keyed.has(id));
  const whose = (state: string): string[] =>
    sources.filter((id) => library.catalog.get(id)?.password === state);
  const files = [...whose('remembered'), ...whose('not-remembered')];
  const originals = new Originals(workspace, given);
  const [password] = files.length > 0 ? await fromAnyCopy(files, (id) => originals.passwordsOf(id)) : [];
  if (password !== undefined) return password;
  throw new KeyfoldError('invalid', `“${nameOf(entry)}” came without a password, so there is none to keep.`);
}

export async function saveEntryPassword(
  workspace: Workspace,
  id: string,
  name: string,
  replace = false,
): Promise<void> {
  await saveNamedPassword(name, await entryPassword(workspace, id), replace);
  recordFor(workspace, 'save-password', [requireEntry(workspace.library.catalog, id)], {
    keychainName: name,
  });
}
