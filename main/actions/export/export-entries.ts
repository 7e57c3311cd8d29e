import { extname, parse } from 'node:path';
import { translated } from '../../../common/language/sentences';
import { withdrawalWarnings } from '../../../common/revocation';
import { KeyfoldError, hasCode } from '../../engine/errors';
import type { OtherItem } from '../../engine/model';
import { type Entry, exportNameOf, keysOf, nameOf } from '../../library/catalog/entries';
import { bundleIdOf } from '../../library/keeping/draft';
import type { ExportChoices } from '../choices';
import { requireEntry } from '../entries/find';
import { sourceIdsOf } from '../entries/material';
import { originalOf, sourcesOf } from '../entries/originals';
import { passwordToKeep } from '../entries/remembered-passwords';
import { rowOf } from '../entries/rows';
import { recordFor } from '../history';
import { spread } from '../workers/spread';
import type { Workspace } from '../workspace';
import type { ChooseDestination } from './delivery';
import { EntryMaterial } from './entry-material';
import { type Material, type Unsealed, isKeystoreFormat, isWholeFormat } from './outputs';
import { type ExportJob, type ExportReport, type ExportRun, runExport } from './run';

export interface ExportRequest extends Omit<ExportRun, 'jobs'> {
  ids: string[];
  /** For files whose own password was not remembered. */
  sourcePasswords: string[];
}

async function asOriginal(workspace: Workspace, entry: Entry, source?: number): Promise<Unsealed> {
  const { fileName, bytes, warnings } = await originalOf(workspace, entry, source);
  const extension = extname(fileName);
  const ending = /^\.\w{1,12}$/.test(extension) ? extension : '.pem';
  // Owner-only in any case, since it may hold a key that Keyfold could not read.
  return { original: { ending, bytes, holdsKey: true }, warnings };
}

/** With several entries, the user must learn whose password is wanted, and that the last one was not wrong. */
function naming(entry: Entry, error: unknown): unknown {
  if (!hasCode(error, 'password-required', 'wrong-password')) return error;
  /** @shown */
  const part = `the file of “${nameOf(entry)}”`;
  return new KeyfoldError(
    error.code,
    `Keyfold needs the password of the file of “${nameOf(entry)}”. Enter that password too.`,
    {
      part,
    },
  );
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

/** A Java keystore may list other certificates of the same key as its chain. Those are no key entries of their own. */
function withoutListed(materials: Material[]): Material[] {
  const listed = new Set(
    materials.flatMap(({ listedIssuers = [] }) => listedIssuers.map(({ sha256 }) => sha256)),
  );
  return materials.filter(({ chain, stored }) => {
    const leaf = chain?.links[0]?.certificate.sha256 ?? '';
    const [bag] = stored?.key ?? [];
    return !(bag && bag.certificate !== leaf && bag.issuers?.includes(leaf) && listed.has(leaf));
  });
}

async function unseal(workspace: Workspace, entries: Entry[], request: ExportRequest): Promise<Unsealed> {
  const { format, friendlyName, source } = request.choices;
  const [only] = entries.length === 1 ? entries : [];
  if (format === 'original') {
    if (only) return asOriginal(workspace, only, source);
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
  const gatherer = new EntryMaterial(workspace, entries, format, request.sourcePasswords);
  const gather = async (entry: Entry): Promise<Material> => {
    const material = await gatherer.of(entry).catch((error: unknown) => {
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
  const keepsListed = isKeystoreFormat(format) && request.choices.includeChain && request.choices.includeRoot;
  return {
    materials: keepsListed ? withoutListed(materials) : materials,
    others,
    warnings: gatherer.warnings,
  };
}

async function sharedPassword(workspace: Workspace, entries: Entry[], given: string[]): Promise<string> {
  const passwords = new Set<string>();
  // Certificates that go along with keys have no say.
  const keyed = entries.filter((entry) => keysOf(entry).length > 0);
  for (const entry of keyed.length > 0 ? keyed : entries) {
    const password = await passwordToKeep(workspace, entry, given).catch((error: unknown) => {
      throw entries.length === 1 ? error : naming(entry, error);
    });
    passwords.add(password);
  }
  const [only, another] = passwords;
  if (only !== undefined && another === undefined) return only;
  throw new KeyfoldError(
    'invalid',
    'These entries have different passwords, and one file can have only one. Give it a new password, or export a file for each.',
  );
}

/** An original file takes along every key that is in it. */
function withFileMates({ library: { catalog } }: Workspace, entries: Entry[], sourceId: string): Entry[] {
  const keys = catalog.get(sourceId)?.items.filter(({ of }) => of === 'key') ?? [];
  const mates = keys
    .filter(({ keyId }) => entries.every(({ item }) => item.keyId !== keyId))
    .flatMap(({ keyId }) => catalog.entriesOfKeyPair(keyId));
  return [...entries, ...new Map(mates.map((mate) => [mate.id, mate])).values()];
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
    // A file that was asked for by its number is offered under its own name.
    const file =
      only && choices.source ? sourcesOf(workspace, only)[choices.source - 1]?.file.name : undefined;
    return {
      name: file ? parse(file).name : only ? exportNameOf(only) : translated(`${some.length} entries`),
      entryId: only?.id ?? null,
      unseal: async () => {
        const unsealed = await unseal(workspace, some, { ...request, choices });
        const withdrawn = withdrawalWarnings(some.map((entry) => rowOf(workspace.library.catalog, entry)));
        return { ...unsealed, warnings: [...withdrawn, ...unsealed.warnings] };
      },
      onWritten: (fileNames, unsealed) => {
        const gone =
          'original' in unsealed ? withFileMates(workspace, some, bundleIdOf(unsealed.original.bytes)) : some;
        recordFor(workspace, 'export', gone, { format: choices.format, file: fileNames.join(', ') });
      },
      ownPassword: () => sharedPassword(workspace, some, request.sourcePasswords),
    };
  };
  // A locked library fails once, and not for each entry.
  await workspace.library.vault.require();
  const jobs = isFileEach(choices, entries.length) ? entries.map((entry) => jobOf([entry])) : jobOf(entries);
  return runExport(workspace.pool, { ...request, jobs }, choose);
}
