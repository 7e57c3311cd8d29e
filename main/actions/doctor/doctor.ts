// Lets a computer prove that Keyfold works on it.

import { arch, release, type } from 'node:os';
import { version } from '../../../package.json';
import { attempt } from '../../engine/errors';
import type { Keychain } from '../../library/key/vault';
import { libraryKeychain } from '../../platform/keychain';
import { type SystemStore, systemStore } from '../../platform/system-store';
import type { Workspace } from '../workspace';
import { checkFolder, checkKeychain, checkStoreChange, throwawayIdentity } from './checks';
import type { Check, CheckId, ComputerReport } from './views';

export interface DoctorOptions {
  /** The user agrees that a throwaway identity goes into the system store for a moment. */
  mayChangeStore: boolean;
  keychain?: Keychain;
  store?: SystemStore;
}

type Finding = string | { skipped: string };

/** @shown */
const TITLES: Record<CheckId, string> = {
  keychain: 'System keychain',
  'library-key': 'Library key',
  folder: 'Library folder',
  workers: 'Background work',
  store: 'Reading the system store',
  'store-change': 'Installing and removing',
};

function versions(store: SystemStore): Record<string, string> {
  const { node, electron, openssl } = process.versions;
  return {
    Keyfold: version,
    System: `${type()} ${release()} ${arch()}`,
    ...(electron ? { Electron: electron } : { OpenSSL: openssl }),
    Node: node,
    Store: store.kind,
  };
}

async function checkLibraryKey({ library: { vault } }: Workspace): Promise<Finding> {
  const { protection } = vault.status();
  if (protection === null) return { skipped: 'There is no library yet.' };
  if (protection === 'password')
    return { skipped: 'The library has a password, so its key is not in the keychain.' };
  await vault.require();
  return 'Keyfold has the library’s key.';
}

async function checkWorkers({ pool }: Workspace): Promise<Finding> {
  const workers = pool.workersOnly();
  if (!workers) return { skipped: 'This copy of Keyfold runs without workers.' };
  await throwawayIdentity(workers).finally(() => workers.stop());
  return 'A worker made a test key and read it back.';
}

// @english
function asText(report: Omit<ComputerReport, 'text'>): string {
  const lines = [
    ...Object.entries(report.versions).map(([name, value]) => `${name.padEnd(10)}${value}`),
    '',
    ...report.checks.map(
      ({ state, title, detail }) =>
        `${(state === 'failed' ? 'FAILED' : state).padEnd(10)}${title}: ${detail}`,
    ),
  ];
  return `${lines.join('\n')}\n`;
}

export const hasFailed = ({ checks }: ComputerReport): boolean =>
  checks.some(({ state }) => state === 'failed');

/** Runs every check, whatever became of the one before. Changes nothing in the library, and creates none. */
export async function checkComputer(
  workspace: Workspace,
  { mayChangeStore, keychain = libraryKeychain, store = systemStore() }: DoctorOptions,
): Promise<ComputerReport> {
  const steps: [CheckId, () => Promise<Finding>][] = [
    ['keychain', () => checkKeychain(keychain)],
    ['library-key', () => checkLibraryKey(workspace)],
    ['folder', () => checkFolder(workspace.library.folder)],
    ['workers', () => checkWorkers(workspace)],
    ['store', async () => `Identities found: ${(await store.list()).length}.`],
    [
      'store-change',
      async () =>
        mayChangeStore
          ? checkStoreChange(store, await throwawayIdentity(workspace.pool))
          : { skipped: 'This is done only if you agree to it.' },
    ],
  ];
  const checks: Check[] = [];
  for (const [id, step] of steps) {
    const result = await attempt(step);
    const named = { id, title: TITLES[id] };
    if (!result.ok) checks.push({ ...named, state: 'failed', detail: result.error.message });
    else if (typeof result.value === 'string')
      checks.push({ ...named, state: 'passed', detail: result.value });
    else checks.push({ ...named, state: 'skipped', detail: result.value.skipped });
  }
  const report = { versions: versions(store), checks };
  return { ...report, text: asText(report) };
}
