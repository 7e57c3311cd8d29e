import { toFailure } from '../../engine/errors';
import { type Entry, nameOf } from '../../library/catalog/entries';
import { checkNamedPassword } from '../../platform/keychain';
import type { ExportChoices } from '../choices';
import { requireEntry } from '../entries/find';
import type { ExportResult, ImportProgress } from '../views';
import { spread } from '../workers/spread';
import type { Workspace } from '../workspace';
import {
  type ChooseDestination,
  Delivery,
  type ExportReport,
  deliverOne,
  passwordFor,
  saveInKeychain,
} from './delivery';
import { prepareEntry } from './entry-outputs';

export interface ExportRequest {
  ids: string[];
  choices: ExportChoices;
  /** For files whose own password was not remembered. */
  sourcePasswords: string[];
  replaceKeychainItem?: boolean;
  onProgress?: (progress: ImportProgress) => void;
}

/** A file for each entry, in one folder. One entry's failure stops no other. */
async function exportMany(
  workspace: Workspace,
  entries: Entry[],
  request: ExportRequest,
  choose: ChooseDestination,
): Promise<ExportReport | null> {
  const { sourcePasswords, replaceKeychainItem = false, onProgress } = request;
  const choices = { ...request.choices, friendlyName: undefined };
  const sharedPassword = passwordFor(choices);
  const generated =
    sharedPassword !== null && choices.password.kind === 'generated' ? choices.password : null;
  const keychainName = sharedPassword === null ? undefined : choices.keychainName;
  await workspace.library.vault.require();
  if (keychainName !== undefined && !generated?.each)
    await checkNamedPassword(keychainName, sharedPassword ?? '', replaceKeychainItem);
  const destination = await choose({ kind: 'folder' });
  if (!destination) return null;
  const delivery = new Delivery(destination);
  const passwordRows: string[][] = [];

  const exportOne = async (entry: Entry): Promise<ExportResult> => {
    const result: ExportResult = {
      name: nameOf(entry),
      entryId: entry.id,
      fileNames: [],
      warnings: [],
      error: null,
    };
    try {
      const password = generated?.each ? passwordFor(choices) : sharedPassword;
      const { outputs, warnings } = await prepareEntry(workspace, entry, choices, {
        password,
        sourcePasswords,
      });
      const fileNames = await delivery.write(result.name, outputs);
      if (generated?.each && password !== null) {
        passwordRows.push([fileNames[0] ?? '', password]);
        if (keychainName !== undefined)
          warnings.push(
            ...(await saveInKeychain(`${keychainName}: ${fileNames[0]}`, password, replaceKeychainItem)),
          );
      }
      return { ...result, fileNames, warnings };
    } catch (error) {
      return { ...result, error: toFailure(error) };
    }
  };
  const results: ExportResult[] = [];
  for await (const group of spread(workspace.pool, entries, (some) => Promise.all(some.map(exportOne)), 1)) {
    results.push(...group);
    onProgress?.({ done: results.length, total: entries.length });
  }

  const firstWritten = results.find((result) => !result.error);
  if (!firstWritten) return { results, generatedSecret: null };
  if (generated?.each)
    return { results, generatedSecret: (await import('../csv')).toCsv(['file', 'password'], passwordRows) };
  if (keychainName !== undefined)
    firstWritten.warnings.push(
      ...(await saveInKeychain(keychainName, sharedPassword ?? '', replaceKeychainItem)),
    );
  return { results, generatedSecret: generated && sharedPassword };
}

/** Null if the user cancelled. With one entry a failure is thrown; with several it is in that entry's result. */
export async function exportEntries(
  workspace: Workspace,
  request: ExportRequest,
  choose: ChooseDestination,
): Promise<ExportReport | null> {
  const { ids, choices, sourcePasswords, replaceKeychainItem } = request;
  const entries = ids.map((id) => requireEntry(workspace.library.catalog, id));
  const [only] = entries;
  if (!only || entries.length > 1) return exportMany(workspace, entries, request, choose);
  const prepare = (password: string | null): ReturnType<typeof prepareEntry> =>
    prepareEntry(workspace, only, choices, { password, sourcePasswords });
  return deliverOne({ name: nameOf(only), entryId: only.id, choices, prepare, replaceKeychainItem }, choose);
}
