// The library's identities in the operating system's certificate store.

import { unlessMalformed } from '../../engine/asn1/reader';
import { KeyfoldError, fromFailure } from '../../engine/errors';
import { tidyAlias } from '../../engine/export/aliases';
import type { Certificate } from '../../engine/model';
import { parseCertificate } from '../../engine/x509/certificate';
import { type Entry, exportNameOf, isTrashed, keysOf, nameOf } from '../../library/catalog/entries';
import { shortName } from '../../library/catalog/naming';
import {
  type Change,
  type ChangeOptions,
  type Installation,
  type NewIdentity,
  type SystemIdentity,
  type SystemStore,
  installIdentities,
  removeIdentities,
  systemStore,
} from '../../platform/system-store';
import { requireEntry } from '../entries/find';
import { chainOf, fromAnyCopy, provingReader } from '../entries/material';
import { Originals } from '../entries/originals';
import { recordFor } from '../history';
import type { EntryOutcome, SystemRow, SystemView } from '../views';
import type { Workspace } from '../workspace';
import { Intents } from './intents';
import { endUses, forgetUses } from './leaving';

export interface InstallOptions extends ChangeOptions {
  nonExportable: boolean;
  /** For files whose own password was not remembered. */
  sourcePasswords: string[];
}

export interface Installed {
  identity: SystemIdentity;
  certificate: Certificate;
  /** Its entry, if the library has one outside the trash. */
  entry: Entry | undefined;
}

/** Soonest expiry first. Another program's certificate that does not parse is counted, and hides no other. */
export async function readStore(
  { library }: Workspace,
  store = systemStore(),
): Promise<{ installed: Installed[]; unreadable: number }> {
  const identities = await store.list();
  const current = library.catalog.entries().filter((entry) => !isTrashed(entry));
  const entries = new Map(current.map((entry) => [entry.item.fingerprint, entry]));
  const installed = identities
    .flatMap((identity) => {
      const certificate = unlessMalformed(() => parseCertificate(identity.certificate));
      return certificate ? [{ identity, certificate, entry: entries.get(certificate.sha256) }] : [];
    })
    .sort((a, b) => a.certificate.notAfter.localeCompare(b.certificate.notAfter));
  return { installed, unreadable: identities.length - installed.length };
}

export function rowOf({
  sha1,
  subject,
  issuer,
  altNames,
  notBefore,
  notAfter,
  publicKey,
}: Certificate): SystemRow {
  return {
    sha1,
    name: shortName(subject, altNames),
    subject: subject.text,
    issuerName: shortName(issuer),
    notBefore,
    notAfter,
    keyLabel: publicKey.label,
  };
}

export async function systemView(workspace: Workspace, store = systemStore()): Promise<SystemView> {
  const { installed, unreadable } = await readStore(workspace, store);
  const { catalog } = workspace.library;
  const entries = installed.flatMap(({ entry }) => entry ?? []);
  const installedIds = entries.map(({ id }) => id);
  const passing = new Set(new Intents().all().map(({ entry }) => entry));
  const forGood = entries.filter(({ id }) => !passing.has(id));
  const swaps = forGood.flatMap((old) => {
    const renewal = catalog.entry(catalog.replacementOf(old.id) ?? '');
    return old.kind === 'identity' && renewal?.kind === 'identity' && !installedIds.includes(renewal.id)
      ? [{ oldId: old.id, newId: renewal.id }]
      : [];
  });
  return {
    kind: store.kind,
    storeName: store.name,
    isDefault: store.isDefault,
    canProtectKey: store.canProtectKey,
    canReleaseKey: store.release !== undefined,
    installedIds,
    foreign: installed.filter(({ entry }) => !entry).map(({ certificate }) => rowOf(certificate)),
    unreadable,
    swaps,
  };
}

const sha1Of = (entry: Entry): string => entry.item.certificate?.sha1 ?? '';

async function identityOf(workspace: Workspace, entry: Entry, originals: Originals): Promise<NewIdentity> {
  const chain = entry.kind === 'identity' ? await chainOf(workspace, entry, provingReader(workspace)) : null;
  const [certificate, ...issuers] = chain?.links.map((link) => link.certificate) ?? [];
  if (!chain || !certificate) {
    throw new KeyfoldError(
      'invalid',
      'Only an entry with both a private key and its certificate can be installed.',
    );
  }
  const { key } = await fromAnyCopy(keysOf(entry), (copy) => originals.keyAt(copy));
  return {
    name: tidyAlias(exportNameOf(entry)),
    key,
    provider: key.provider,
    certificate,
    intermediates: chain.missingIssuer === null ? issuers.slice(0, -1) : issuers,
  };
}

export function installationsOf(
  workspace: Workspace,
  entries: Entry[],
  sourcePasswords: string[],
): Installation[] {
  const originals = new Originals(workspace, sourcePasswords);
  return entries.map((entry) => ({
    // Under no SHA-1, an entry without its key is refused even if the store has that certificate.
    sha1: entry.kind === 'identity' ? sha1Of(entry) : '',
    load: () => identityOf(workspace, entry, originals),
  }));
}

/** With one entry a failure is thrown; with several it is in that entry's outcome. */
function outcomesOf(entries: Entry[], changes: Change[]): EntryOutcome[] {
  return entries.map((entry, index) => {
    const change = changes[index];
    const error = change?.ok === false ? change.error : null;
    if (error && entries.length === 1) throw fromFailure(error);
    return { id: entry.id, name: nameOf(entry), error };
  });
}

/** Records what changed. What is now as the user wants it is no longer in use for a while. */
async function conclude(
  workspace: Workspace,
  action: 'install' | 'uninstall',
  entries: Entry[],
  changes: Change[],
): Promise<void> {
  const changed = entries.filter((_, index) => changes[index]?.ok && changes[index].value);
  recordFor(workspace, action, changed);
  await forgetUses(entries.filter((_, index) => changes[index]?.ok).map(sha1Of));
}

export async function installEntries(
  workspace: Workspace,
  ids: string[],
  options: InstallOptions,
  store = systemStore(),
): Promise<EntryOutcome[]> {
  await workspace.library.vault.require();
  const entries = ids.map((id) => requireEntry(workspace.library.catalog, id));
  const installations = installationsOf(workspace, entries, options.sourcePasswords);
  // One that is in use for a while goes in anew, since its key's protection was not the user's choice.
  const sha1s = new Set(installations.map(({ sha1 }) => sha1));
  await endUses(workspace, ({ sha1 }) => (sha1s.has(sha1) ? 'installed' : undefined), store);
  const changes = await installIdentities(store, installations, options);
  await conclude(workspace, 'install', entries, changes);
  return outcomesOf(entries, changes);
}

function whyNotRemoved(store: SystemStore, entry: Entry, isInstalled: boolean): Change {
  const name = nameOf(entry);
  const message = isInstalled
    ? `Keyfold does not have the key of “${name}”, so removing it from ${store.name} could destroy the only copy. Use the system’s own certificate manager for that.`
    : `“${name}” is not in ${store.name}.`;
  return { ok: false, error: { code: isInstalled ? 'invalid' : 'not-found', message } };
}

/** Removes only what Keyfold could install again. */
export async function uninstallEntries(
  workspace: Workspace,
  ids: string[],
  options: ChangeOptions = {},
  store = systemStore(),
): Promise<EntryOutcome[]> {
  const entries = ids.map((id) => requireEntry(workspace.library.catalog, id));
  const hasKey = (entry: Entry): boolean => entry.kind === 'identity';
  const listed = entries.every(hasKey) ? [] : await store.list();
  const changes = await removeIdentities(store, entries.filter(hasKey).map(sha1Of), options);
  await conclude(workspace, 'uninstall', entries.filter(hasKey), changes);
  return outcomesOf(
    entries,
    entries.map((entry) => {
      const change = hasKey(entry) ? changes.shift() : undefined;
      if (change && (!change.ok || change.value)) return change;
      return whyNotRemoved(store, entry, !change && listed.some(({ sha1 }) => sha1 === sha1Of(entry)));
    }),
  );
}

/** The new one goes in first, so that a failure never leaves the user with neither. */
export async function swapInstalled(
  workspace: Workspace,
  oldId: string,
  newId: string,
  options: InstallOptions,
  store = systemStore(),
): Promise<void> {
  await installEntries(workspace, [newId], options, store);
  await uninstallEntries(workspace, [oldId], {}, store);
}
