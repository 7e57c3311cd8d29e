import { KeyfoldError, hasCode } from '../../engine/errors';
import type { Catalog } from '../../library/catalog/catalog';
import { type Entry, isTrashed } from '../../library/catalog/entries';
import { deleteEntries, planDeletion } from '../../library/keeping/delete';
import { editLabelsOf, recordAnswers } from '../../library/keeping/edit';
import { recordFor } from '../history';
import type { EntryEdit, ReplacementAnswer } from '../views';
import type { Workspace } from '../workspace';
import { requireEntry } from './find';

function entriesIn(catalog: Catalog, ids: string[]): Entry[] {
  return [...new Set(ids)].map((id) => requireEntry(catalog, id));
}

export async function editEntries(workspace: Workspace, ids: string[], edit: EntryEdit): Promise<void> {
  const moved = await workspace.change((changes) => {
    const entries = entriesIn(changes.catalog, ids);
    editLabelsOf(changes, entries, edit);
    return entries.filter((entry) => isTrashed(entry) !== (edit.trashed ?? isTrashed(entry)));
  });
  recordFor(workspace, edit.trashed ? 'trash' : 'untrash', moved);
}

export function answerReplacements(workspace: Workspace, answers: ReplacementAnswer[]): Promise<void> {
  return workspace.change((changes) =>
    recordAnswers(
      changes,
      answers.map(({ olderId, newerId, replaced }) => ({
        older: requireEntry(changes.catalog, olderId),
        newer: requireEntry(changes.catalog, newerId),
        replaced,
      })),
    ),
  );
}

/** What deleting these entries for good would leave behind, or take along. */
export function purgeWarnings({ library: { catalog } }: Workspace, ids: string[]): string[] {
  return planDeletion(catalog, entriesIn(catalog, ids)).warnings;
}

/** Deletes entries for good, and returns warnings. Only from the trash, unless `skipTrash` says otherwise. */
export async function purgeEntries(
  workspace: Workspace,
  ids: string[],
  { skipTrash = false } = {},
): Promise<string[]> {
  const { catalog, vault } = workspace.library;
  // The key only serves to keep issuers for other entries. The command line deletes without it too.
  const key =
    planDeletion(catalog, entriesIn(catalog, ids)).lent.length === 0
      ? null
      : await vault.require().catch((error: unknown) => {
          if (hasCode(error, 'locked', 'recovery-required')) return null;
          throw error;
        });
  const { entries, warnings } = await workspace.change((changes) => {
    const entries = entriesIn(changes.catalog, ids);
    if (!skipTrash && !entries.every(isTrashed)) {
      throw new KeyfoldError('invalid', 'Only entries in the trash can be deleted for good.');
    }
    return { entries, warnings: deleteEntries(changes, key, entries) };
  });
  recordFor(workspace, 'delete', entries);
  return warnings;
}
