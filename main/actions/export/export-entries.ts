import { extname } from 'node:path';
import { withdrawalWarnings } from '../../../common/revocation';
import { KeyfoldError, hasCode } from '../../engine/errors';
import type { OtherItem } from '../../engine/model';
import { type Entry, nameOf } from '../../library/catalog/entries';
import type { ExportChoices } from '../choices';
import { requireEntry } from '../entries/find';
import { fromAnyCopy, sourceIdsOf } from '../entries/material';
import { spread } from '../workers/spread';
import { rowOf } from '../entries/rows';
import type { Workspace } from '../workspace';
import type { ChooseDestination } from './delivery';
import { EntryMaterial } from './entry-material';
import { type Material, type Unsealed, isWholeFormat } from './outputs';
import { type ExportJob, type ExportReport, type ExportRun, runExport } from './run';

export interface ExportRequest extends Omit<ExportRun, 'jobs'> {
  ids: string[];
  /** For files whose own password was not remembered. */
  sourcePasswords: string[];
}

async function originalOf({ library }: Workspace, entry: Entry): Promise<Unsealed> {
  const { bundle, original } = await fromAnyCopy(sourceIdsOf(entry), (id) => library.open(id));
  const extension = extname(bundle.file.name);
  const hasMore = library.catalog
    .get(bundle.id)
    ?.items.some((item) => item.of === 'key' && item.keyId !== entry.item.keyId);
  return {
    original: {
      ending: /^\.\w{1,12}$/.test(extension) ? extension : '.pem',
      bytes: original,
      holdsKey: true,
    },
    warnings:
      hasMore || bundle.contents.keys.length > 1 ? ['The original file holds other private keys too.'] : [],
  };
}

/** With several entries, the user must learn whose password is wanted, and that the last one was not wrong. */
function naming(entry: Entry, error: unknown): unknown {
  if (!hasCode(error, 'password-required', 'wrong-password')) return error;
  const part = `the file of “${nameOf(entry)}”`;
  return new KeyfoldError(error.code, `Keyfold needs the password of ${part}. Enter that password too.`, {
    part,
  });
}

/** The secret keys and CRLs in the files that the entries are taken from. */
function othersBeside({ library }: Workspace, entries: Entry[], materials: Material[]): OtherItem[] {
  const sources = entries.flatMap(
    (entry, index) => materials[index]?.stored?.source ?? sourceIdsOf(entry).slice(0, 1),
  );
  return [...new Set(sources)].flatMap((id) => {
    try {
      return library.store.read(id).file.others;
    } catch (error) {
      if (hasCode(error, 'damaged', 'not-found')) return [];
      throw error;
    }
  });
}

async function unseal(workspace: Workspace, entries: Entry[], request: ExportRequest): Promise<Unsealed> {
  const { format, friendlyName } = request.choices;
  const [only] = entries.length === 1 ? entries : [];
  if (format === 'original') {
    if (only) return originalOf(workspace, only);
    throw new KeyfoldError('invalid', 'Original files cannot be joined. Export a file for each entry.', {
      field: 'format',
    });
  }
  if (only?.kind === 'file') {
    throw new KeyfoldError(
      'invalid',
      'This file holds no key or certificate, so it can be exported only as the original.',
    );
  }
  const source = new EntryMaterial(workspace, entries, format, request.sourcePasswords);
  const gather = async (entry: Entry): Promise<Material> => {
    const material = await source.of(entry).catch((error: unknown) => {
      throw only ? error : naming(entry, error);
    });
    return friendlyName ? { ...material, alias: friendlyName } : material;
  };
  const materials: Material[] = [];
  if (only) materials.push(await gather(only));
  else
    for await (const group of spread(workspace.pool, entries, (some) => Promise.all(some.map(gather))))
      materials.push(...group);
  const others = isWholeFormat(format) ? othersBeside(workspace, entries, materials) : [];
  return { materials, others, warnings: source.warnings };
}

function isFileEach({ grouping }: ExportChoices, count: number): boolean {
  return grouping ? grouping === 'file-each' : count !== 1;
}

/** Null if the user cancelled. With one file a failure is thrown; with a file each it is in that entry's result. */
export async function exportEntries(
  workspace: Workspace,
  request: ExportRequest,
  choose: ChooseDestination,
): Promise<ExportReport | null> {
  const entries = [...new Set(request.ids)].map((id) => requireEntry(workspace.library.catalog, id));
  // One name cannot do for several entries.
  const choices = { ...request.choices, ...(entries.length > 1 && { friendlyName: undefined }) };
  const jobOf = (some: Entry[]): ExportJob => {
    const [only] = some.length === 1 ? some : [];
    return {
      name: only ? nameOf(only) : `${some.length} entries`,
      entryId: only?.id ?? null,
      unseal: async () => {
        const unsealed = await unseal(workspace, some, { ...request, choices });
        const withdrawn = withdrawalWarnings(some.map((entry) => rowOf(workspace.library.catalog, entry)));
        return { ...unsealed, warnings: [...withdrawn, ...unsealed.warnings] };
      },
    };
  };
  // A locked library fails once, and not for each entry.
  await workspace.library.vault.require();
  const jobs = isFileEach(choices, entries.length) ? entries.map((entry) => jobOf([entry])) : jobOf(entries);
  return runExport(workspace.pool, { ...request, jobs }, choose);
}
