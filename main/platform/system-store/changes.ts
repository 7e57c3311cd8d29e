// Changes to a store, any number at a time. The store is listed once before and once after: the systems' tools can
// report success after doing nothing, so only the second listing is believed.

import { unlessMalformed } from '../../engine/asn1/reader';
import { type Failure, KeyfoldError, type Result, attempt } from '../../engine/errors';
import { parseCertificate } from '../../engine/x509/certificate';
import { comparableName } from '../../engine/x509/name';
import type { NewIdentity, SystemIdentity, SystemStore } from './model';

export interface ChangeOptions {
  /** Stops before the next identity. Those that are done stay done, and the rest fail with `cancelled`. */
  signal?: AbortSignal;
  onProgress?: (progress: { done: number; total: number }) => void;
}

export interface Installation {
  /** The certificate's. */
  sha1: string;
  /** Called only if the identity is not in the store yet, and awaited before it goes in. */
  load(): Promise<NewIdentity>;
}

interface Protection {
  nonExportable: boolean;
  /** Nobody was promised it, so a key that the store has already may stay as it is. */
  isOnlyPreferred?: boolean;
}

/** True if the store was changed, false if it was as wanted already. */
export type Change = Result<boolean>;

/** By SHA-1. */
type Contents = Map<string, SystemIdentity>;

interface Plan<Item> {
  /** Makes one change, and says whether there was one to make. */
  apply(item: Item, index: number, before: Contents): Promise<boolean>;
  /** Its change began along with an earlier one's, so it is too late to cancel it. */
  isUnderWay?(item: Item): boolean;
  /** What is wrong if the change does not show in the store. */
  complaint(item: Item, after: Contents): string | undefined;
}

const CANCELLED: Failure = { code: 'cancelled', message: 'It was cancelled before its turn.' };

/** Starting a tool costs more than an identity does. Cancelling waits for those in hand, so they are few. */
const AT_ONCE = 8;

let lastRun: Promise<unknown> = Promise.resolve();

/** One run at a time: each judges its result by a listing, which another would falsify. */
function inTurn<T>(run: () => Promise<T>): Promise<T> {
  const result = lastRun.then(run, run);
  lastRun = result;
  return result;
}

function contentsOf(store: SystemStore): Promise<Result<Contents>> {
  return attempt(async () => new Map((await store.list()).map((identity) => [identity.sha1, identity])));
}

async function change<Item>(
  store: SystemStore,
  items: Item[],
  { signal, onProgress }: ChangeOptions,
  { apply, isUnderWay, complaint }: Plan<Item>,
): Promise<Change[]> {
  if (items.length === 0) return [];
  const before = await contentsOf(store);
  if (!before.ok) return items.map(() => before);

  const changes: [Item, Change][] = [];
  let stopped: Failure | undefined;
  for (const [index, item] of items.entries()) {
    if (signal?.aborted) stopped ??= CANCELLED;
    const result: Change =
      stopped && !isUnderWay?.(item)
        ? { ok: false, error: stopped }
        : await attempt(() => apply(item, index, before.value));
    changes.push([item, result]);
    // Whoever cancels one of the system's prompts does not want the next.
    if (!result.ok && result.error.code === 'cancelled') stopped = result.error;
    else onProgress?.({ done: changes.length, total: items.length });
  }

  const after = changes.some(([, result]) => result.ok && result.value) ? await contentsOf(store) : before;
  return changes.map(([item, result]): Change => {
    if (!result.ok) return result;
    if (!after.ok && !result.value) return result;
    const message = after.ok
      ? complaint(item, after.value)
      : `Keyfold could not check whether this worked. ${after.error.message}`;
    return message ? { ok: false, error: { code: 'system-store', message } } : result;
  });
}

/** A store settles clashes with what it holds, but not among what it is handed together. */
function areUnrelated(identities: NewIdentity[]): boolean {
  const marks = identities.flatMap(({ name, certificate }) => [
    name,
    comparableName(certificate.subject),
    certificate.publicKey.keyId,
  ]);
  return (
    new Set(marks).size === marks.length && !identities.some(({ certificate }) => certificate.isAuthority)
  );
}

function hasKeyOf(contents: Contents, { certificate: { publicKey } }: NewIdentity): boolean {
  return [...contents.values()].some(
    ({ certificate }) =>
      unlessMalformed(() => parseCertificate(certificate))?.publicKey.keyId === publicKey.keyId,
  );
}

/** Gives an outcome for each installation, in order, and never throws. */
export function installIdentities(
  store: SystemStore,
  installations: Installation[],
  options: ChangeOptions & Protection,
): Promise<Change[]> {
  const { nonExportable, isOnlyPreferred } = options;
  const added = new Set<string>();
  const loading = new Map<Installation, Promise<NewIdentity>>();
  const load = (installation: Installation): Promise<NewIdentity> => {
    const identity = loading.get(installation) ?? installation.load();
    // A failure surfaces when its turn comes; until then it must not count as unhandled.
    identity.catch(() => undefined);
    loading.set(installation, identity);
    return identity;
  };

  /** For each that was offered to the store with others, whether that worked. If not, it is tried alone. */
  const together = new Map<Installation, boolean>();
  async function installFrom(index: number, before: Contents): Promise<void> {
    const wanted = (start: number): Installation[] =>
      installations.slice(start, start + AT_ONCE).filter(({ sha1 }) => !before.has(sha1) && !added.has(sha1));
    const group = wanted(index);
    if (!store.installSeveral || group.length < 2) return;
    const identities = await Promise.all(group.map(load)).catch(() => null);
    if (!identities || !areUnrelated(identities)) return;
    for (const next of wanted(index + AT_ONCE)) void load(next);
    const { ok } = await attempt(() => store.installSeveral?.(identities));
    for (const installation of group) together.set(installation, ok);
  }

  return inTurn(() =>
    change(store, installations, options, {
      isUnderWay: (installation) => together.has(installation),
      async apply(installation, index, before) {
        if (nonExportable && !store.canProtectKey)
          throw new KeyfoldError('unsupported', `Keys in ${store.name} cannot be made non-exportable.`);
        if (added.has(installation.sha1)) return false;
        if (before.has(installation.sha1) && !(await store.lacksKey?.(installation.sha1))) {
          if (!nonExportable) return false;
          throw new KeyfoldError(
            'system-store',
            `It is already in ${store.name}. To make its key non-exportable, remove it from there first.`,
          );
        }
        if (!together.has(installation)) await installFrom(index, before);
        const identity = await load(installation).finally(() => loading.delete(installation));
        // macOS keeps the copy of a key that it has, and ignores how the new one was to be protected.
        if (nonExportable && !isOnlyPreferred && store.kind === 'macos' && hasKeyOf(before, identity))
          throw new KeyfoldError(
            'system-store',
            'Its key is already in the keychain with another certificate. To make the key non-exportable, remove that one first.',
          );
        // The next key is opened while the system takes this one.
        const next = installations[index + 1];
        if (next && !before.has(next.sha1)) void load(next);
        if (!together.get(installation)) await store.install(identity, { nonExportable });
        added.add(installation.sha1);
        return true;
      },
      complaint: ({ sha1 }, after) =>
        after.has(sha1)
          ? undefined
          : `The identity did not appear in ${store.name}, which may not support its type of key.`,
    }),
  );
}

/** Deletes each certificate, and its key unless another certificate uses it. Never throws. */
export function removeIdentities(
  store: SystemStore,
  sha1s: string[],
  options: ChangeOptions = {},
): Promise<Change[]> {
  const removed = new Set<SystemIdentity>();
  return inTurn(() =>
    change(store, sha1s, options, {
      async apply(sha1, _index, before) {
        const target = before.get(sha1);
        if (!target || removed.has(target)) return false;
        const keepKey = [...before.values()].some(
          (other) => other !== target && other.storedKey === target.storedKey && !removed.has(other),
        );
        await store.remove(target, { keepKey });
        removed.add(target);
        return true;
      },
      complaint: (sha1, after) =>
        after.has(sha1)
          ? `The identity is still in ${store.name}. A policy may be keeping it there.`
          : undefined,
    }),
  );
}
