// The files that entries came in: opening them, and giving them back as they were.

import { sha256Hex } from '../../engine/bytes';
import { KeyfoldError, hasCode } from '../../engine/errors';
import type { Keystore, StoredKey } from '../../engine/model';
import type { OpenOptions } from '../../engine/reading/context';
import type { Bundle } from '../../library/bundle/bundle';
import { publicKeyFrom } from '../../library/bundle/contents';
import { type Entry, type Located, keysOf, nameOf } from '../../library/catalog/entries';
import { damaged } from '../../library/disk/envelope';
import type { Workspace } from '../workspace';
import { fromAnyCopy, sourceIdsOf } from './material';

/** For one piece of work, in which each file is opened once however many entries come from it. */
export class Originals {
  private readonly opened = new Map<string, Promise<Keystore>>();

  /** `given` are passwords for files whose own was not remembered. */
  constructor(
    private readonly workspace: Workspace,
    private readonly given: string[],
  ) {}

  async keyAt({ bundle, item }: Located): Promise<{ key: StoredKey; keystore: Keystore }> {
    // Release 0.1 stored files without reading the keystores beside their PEM blocks, or asking for their passwords.
    for (const skipEmbedded of [true, false]) {
      const keystore = await this.open(bundle.id, { skipEmbedded });
      const key = keystore.keys.find(({ publicKey, pkcs8, flaw }) =>
        item.digest ? sha256Hex(pkcs8) === item.digest : !flaw && publicKey?.keyId === item.keyId,
      );
      if (key) return { key, keystore };
    }
    throw damaged('its key is not the one that the list shows');
  }

  /** The library's seal vouches for the file, so its own integrity check, and that password, are not needed. */
  withoutKeys(bundleId: string): Promise<Keystore> {
    return this.open(bundleId, { skipKeys: true, skipMac: true });
  }

  /** Those that open the file, the keys' first. */
  async passwordsOf(bundleId: string): Promise<string[]> {
    const { passwords } = await this.workspace.library.open(bundleId);
    return passwords.length > 0 ? passwords : (await this.open(bundleId, { skipEmbedded: false })).passwords;
  }

  private open(id: string, options: Omit<OpenOptions, 'passwords'>): Promise<Keystore> {
    const { library, pool } = this.workspace;
    const name = id + JSON.stringify(options);
    const opening =
      this.opened.get(name) ??
      library
        .open(id)
        .then(({ original, passwords }) =>
          pool.run('open', original, { ...options, passwords: [...passwords, ...this.given] }),
        );
    this.opened.set(name, opening);
    return opening;
  }
}

/** `passwords` are for a file whose own password was not remembered. */
export async function privateKeyOf(
  workspace: Workspace,
  entry: Entry,
  passwords: string[],
): Promise<StoredKey | null> {
  const copies = keysOf(entry);
  const originals = new Originals(workspace, passwords);
  return copies.length > 0 ? (await fromAnyCopy(copies, (copy) => originals.keyAt(copy))).key : null;
}

/** The entry's files that can be read, as the details list and number them. */
export function sourcesOf({ library }: Workspace, entry: Entry): Bundle[] {
  return sourceIdsOf(entry).flatMap((id) => {
    try {
      return library.store.read(id);
    } catch (error) {
      if (hasCode(error, 'damaged', 'not-found')) return [];
      throw error;
    }
  });
}

function holdsMore({ library }: Workspace, id: string): boolean {
  return library.catalog.get(id)?.holdsMore ?? false;
}

/** The ids of the files that may be given as the original, best first. `source` counts from 1. */
function candidates(workspace: Workspace, entry: Entry, source: number | undefined): string[] {
  if (source === undefined) {
    const ids = sourceIdsOf(entry);
    return keysOf(entry).length > 0 ? ids : [...ids.filter((id) => holdsMore(workspace, id)), ...ids];
  }
  const sources = sourcesOf(workspace, entry);
  const chosen = sources[source - 1];
  if (chosen) return [chosen.id];
  throw new KeyfoldError(
    'not-found',
    `The entry has no file number ${source}. The last is number ${sources.length}.`,
  );
}

/** The file that `originalOf` will give, as far as that can be told without unlocking. */
function likelyOriginal(workspace: Workspace, entry: Entry, source: number | undefined): Bundle | undefined {
  const readable = sourcesOf(workspace, entry);
  return candidates(workspace, entry, source).flatMap((id) => readable.filter((file) => file.id === id))[0];
}

export function originalHasClearKey(workspace: Workspace, entry: Entry, source?: number): boolean {
  const bundle = likelyOriginal(workspace, entry, source);
  if (!bundle) return false;
  const hasClearPart = bundle.file.protection.some(({ part, scheme }) => part === 'key' && scheme === 'none');
  return bundle.contents.keys.length > 0 && (bundle.password === 'none' || hasClearPart);
}

/** What to know before the original is written. Needs no unlocking. */
export function originalWarnings(workspace: Workspace, entry: Entry, source?: number): string[] {
  const bundle = likelyOriginal(workspace, entry, source);
  const warnings = bundle ? keyWarnings(workspace, entry, bundle) : [];
  if (originalHasClearKey(workspace, entry, source))
    warnings.unshift(`The original of “${nameOf(entry)}” holds a private key without a password.`);
  return warnings;
}

function keyWarnings({ library }: Workspace, entry: Entry, bundle: Bundle): string[] {
  const listed = library.catalog.get(bundle.id)?.items.filter(({ of }) => of === 'key') ?? [];
  const own = entry.item.keyId;
  const deleted = bundle.contents.keys.filter(
    ({ spki }, position) =>
      !listed.some((item) => item.position === position) &&
      (spki === null || publicKeyFrom(spki).keyId !== own),
  );
  return [
    listed.some(({ keyId }) => keyId !== own) && 'The original file holds other private keys too.',
    deleted.length > 0 && 'The original file still holds the private key of an entry that you deleted.',
  ].filter((warning) => warning !== false);
}

/** Without `source`, the file that holds most. */
export async function originalOf(
  workspace: Workspace,
  entry: Entry,
  source?: number,
): Promise<{ fileName: string; bytes: Uint8Array; warnings: string[] }> {
  const ids = candidates(workspace, entry, source);
  const { bundle, original } = await fromAnyCopy(ids, (id) => workspace.library.open(id));
  const warnings = keyWarnings(workspace, entry, bundle);
  if (ids.some((id) => id !== bundle.id && holdsMore(workspace, id)))
    warnings.push('The entry also came in another file, which holds something that this one may not.');
  return { fileName: bundle.file.name, bytes: original, warnings };
}
