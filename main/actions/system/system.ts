// The library's identities in the operating system's certificate store.

import { KeyfoldError, toFailure } from '../../engine/errors';
import type { Certificate } from '../../engine/model';
import { parseCertificate } from '../../engine/x509/certificate';
import { type Entry, isTrashed, nameOf } from '../../library/catalog/entries';
import { shortName } from '../../library/catalog/naming';
import { type SystemStore, systemStore } from '../../platform/system-store';
import type { ExportChoices } from '../choices';
import { requireEntry } from '../entries/find';
import { prepareEntry } from '../export/entry-outputs';
import { generatePassword } from '../export/generated-password';
import type { EntryOutcome, SystemRow, SystemView } from '../views';
import type { Workspace } from '../workspace';

export interface InstallOptions {
  nonExportable: boolean;
  /** For files whose own password was not remembered. */
  sourcePasswords: string[];
}

/** The root is left out, so that no system can be led to trust it. */
const HANDOVER: ExportChoices = {
  format: 'pfx',
  profile: 'compatible',
  includeChain: true,
  includeRoot: false,
  password: { kind: 'generated', each: false },
};

async function installedCertificates(store: SystemStore): Promise<Certificate[]> {
  return (await store.list()).map((identity) => parseCertificate(identity.certificate));
}

function rowOf({ sha1, subject, issuer, altNames, notAfter, publicKey }: Certificate): SystemRow {
  return {
    sha1,
    name: shortName(subject, altNames),
    subject: subject.text,
    issuerName: shortName(issuer),
    notAfter,
    keyLabel: publicKey.label,
  };
}

/** Every identity in the store, with the id of its entry if the library has one outside the trash. */
export async function systemIdentities(
  { library }: Workspace,
  store = systemStore(),
): Promise<(SystemRow & { sha256: string; issuer: string; id: string | null })[]> {
  const certificates = await installedCertificates(store);
  const current = library.catalog.entries().filter((entry) => !isTrashed(entry));
  const ids = new Map(current.map((entry) => [entry.item.fingerprint, entry.id]));
  return certificates
    .map((certificate) => ({
      ...rowOf(certificate),
      sha256: certificate.sha256,
      issuer: certificate.issuer.text,
      id: ids.get(certificate.sha256) ?? null,
    }))
    .sort((a, b) => a.notAfter.localeCompare(b.notAfter));
}

export async function systemView(workspace: Workspace, store = systemStore()): Promise<SystemView> {
  const identities = await systemIdentities(workspace, store);
  const { catalog } = workspace.library;
  const installedIds = identities.flatMap(({ id }) => id ?? []);
  const swaps = installedIds.flatMap((oldId) => {
    const renewal = catalog.entry(catalog.replacementOf(oldId) ?? '');
    return renewal?.kind === 'identity' && !installedIds.includes(renewal.id)
      ? [{ oldId, newId: renewal.id }]
      : [];
  });
  const foreign = identities.filter(({ id }) => id === null).map(({ id, sha256, issuer, ...row }) => row);
  return { storeName: store.name, canProtectKey: store.canProtectKey, installedIds, foreign, swaps };
}

async function install(
  workspace: Workspace,
  store: SystemStore,
  entry: Entry,
  { nonExportable, sourcePasswords }: InstallOptions,
): Promise<void> {
  if (entry.kind !== 'identity' || !entry.item.certificate) {
    throw new KeyfoldError(
      'invalid',
      'Only an entry with both a private key and its certificate can be installed.',
    );
  }
  if (nonExportable && !store.canProtectKey)
    throw new KeyfoldError('unsupported', `Keys in ${store.name} cannot be made non-exportable.`);
  const password = generatePassword();
  const { outputs } = await prepareEntry(workspace, entry, HANDOVER, { password, sourcePasswords });
  for (const { bytes } of outputs)
    await store.install({ pfx: bytes, password, sha1: entry.item.certificate.sha1, nonExportable });
}

async function remove(store: SystemStore, entry: Entry): Promise<void> {
  const installed = await installedCertificates(store);
  const target = installed.find(({ sha256 }) => sha256 === entry.item.fingerprint);
  if (!target) throw new KeyfoldError('not-found', `“${nameOf(entry)}” is not in ${store.name}.`);
  const keepKey = installed.some(
    (other) => other !== target && other.publicKey.keyId === target.publicKey.keyId,
  );
  await store.remove(target.sha1, { keepKey });
}

/** With one entry a failure is thrown; with several it is in that entry's outcome, and a cancelled prompt ends the run. */
async function forEach(
  { library }: Workspace,
  ids: string[],
  work: (entry: Entry) => Promise<void>,
): Promise<EntryOutcome[]> {
  const outcomes: EntryOutcome[] = [];
  for (const entry of ids.map((id) => requireEntry(library.catalog, id))) {
    const outcome: EntryOutcome = {
      id: entry.id,
      name: nameOf(entry),
      error: outcomes.at(-1)?.error ?? null,
    };
    if (outcome.error?.code !== 'cancelled') {
      outcome.error = await work(entry).then(
        () => null,
        (error: unknown) => {
          if (ids.length === 1) throw error;
          return toFailure(error);
        },
      );
    }
    outcomes.push(outcome);
  }
  return outcomes;
}

export async function installEntries(
  workspace: Workspace,
  ids: string[],
  options: InstallOptions,
  store = systemStore(),
): Promise<EntryOutcome[]> {
  await workspace.library.vault.require();
  return forEach(workspace, ids, (entry) => install(workspace, store, entry, options));
}

export function uninstallEntries(
  workspace: Workspace,
  ids: string[],
  store = systemStore(),
): Promise<EntryOutcome[]> {
  return forEach(workspace, ids, (entry) => remove(store, entry));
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
  await uninstallEntries(workspace, [oldId], store);
}
