import { withdrawalWarnings } from '../../../common/revocation';
import { findEntry } from '../../actions/entries/find';
import { entryRow } from '../../actions/entries/rows';
import { copyFromStore } from '../../actions/system/copy';
import { installEntries, readStore, rowOf, uninstallEntries } from '../../actions/system/system';
import type { CopyOutcome } from '../../actions/system/views';
import type { EntryOutcome } from '../../actions/views';
import type { Workspace } from '../../actions/workspace';
import { type ChangeOptions, systemStore } from '../../platform/system-store';
import { JSON_OPTION, PASSIN_OPTION, UNLOCK_OPTION, UsageError, defineCommand, oneOf } from '../arguments';
import { clearLeftovers } from '../leftovers';
import { complain, counted, printJson, printLines, table, tell, warn } from '../output';
import { readSources, withPasswords } from '../password-prompts';
import { Session } from '../session';

async function list(workspace: Workspace, asJson: boolean): Promise<number> {
  const { installed, unreadable } = await readStore(workspace);
  const identities = installed.map(({ certificate, entry }) => ({
    ...rowOf(certificate),
    id: entry?.id ?? null,
    lacksKey: entry !== undefined && entry.kind !== 'identity',
    issuer: certificate.issuer.text,
    sha256: certificate.sha256,
  }));
  if (asJson) {
    printJson(
      identities.map(({ id, name, subject, issuer, notAfter, sha256, sha1 }) => ({
        id,
        name,
        subject,
        issuer,
        notAfter,
        sha256,
        sha1,
      })),
    );
  } else if (identities.length > 0) {
    const rows = identities.map((row) => [
      row.sha1,
      row.notAfter.slice(0, 10),
      row.lacksKey ? `${row.id} (no key)` : (row.id ?? 'not in Keyfold'),
      row.name,
      row.issuerName,
    ]);
    printLines(table([['SHA-1', 'EXPIRES', 'ENTRY', 'NAME', 'ISSUER'], ...rows]));
  }
  if (unreadable > 0)
    warn(`The store also holds ${counted(unreadable, 'certificate')} that Keyfold cannot read.`);
  return 0;
}

/** Counts on a terminal. The first Ctrl+C stops after the identity in hand, so that the report is true. */
async function watched<T>(work: (options: ChangeOptions) => Promise<T>): Promise<T> {
  const cancellation = new AbortController();
  const cancel = (): void => cancellation.abort();
  const show = (text: string): void => void (process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`));
  process.once('SIGINT', cancel);
  try {
    return await work({
      signal: cancellation.signal,
      onProgress: ({ done, total }) => show(done < total ? `${done} of ${total}…` : ''),
    });
  } finally {
    process.off('SIGINT', cancel);
    if (cancellation.signal.aborted) show('');
  }
}

function report(outcomes: EntryOutcome[], done: string, asJson: boolean): number {
  if (asJson) printJson(outcomes.map(({ id, name, error }) => ({ id, name, ...(error && { error }) })));
  for (const { name, error } of asJson ? [] : outcomes) {
    if (error) complain(`${name}: ${error.message}`);
    else printLines([`${done} “${name}”.`]);
  }
  return outcomes.some((outcome) => outcome.error) ? 1 : 0;
}

const KEYCHAIN_ACCESS_STEPS =
  'macOS gives keys out only through Keychain Access. There, open My Certificates, select the certificate, choose File > Export Items, save it as a .p12 file, and give that to "keyfold import".';

function describeCopy({ name, state, id, error }: CopyOutcome): void {
  if (state === 'imported') printLines([`Copied “${name}” and its key as ${id}.`]);
  else if (state === 'already-here') printLines([`“${name}” is already here as ${id}.`]);
  else if (state === 'certificate-only')
    printLines([`“${name}” is here as ${id}, without its key. The key is in the system store only.`]);
  else if (state === 'failed') complain(`${name}: ${error?.message}`);
  else complain(`${name}: The system does not let this key out. --without-key adds the certificate alone.`);
}

function reportCopies(outcomes: CopyOutcome[], asJson: boolean): number {
  if (asJson) {
    printJson(
      outcomes.map(({ sha1, name, state, id, error }) => ({
        sha1,
        name,
        status: state,
        id,
        ...(error && { error }),
      })),
    );
  } else outcomes.forEach(describeCopy);
  if (outcomes.length === 0) tell('The system store has no identity that Keyfold lacks.');
  const isKept = ({ state }: CopyOutcome): boolean => state === 'key-kept';
  if (outcomes.some(isKept) && systemStore().kind === 'macos') tell(KEYCHAIN_ACCESS_STEPS);
  return outcomes.some((outcome) => outcome.error || isKept(outcome)) ? 1 : 0;
}

export const run = defineCommand(
  {
    usage: 'system list | install ENTRY... | remove ENTRY... | import [FINGERPRINT...]',
    description:
      'Works on the store that browsers, VPN and mail clients use: the macOS keychain, the Windows user store or NSS.',
    operands: { min: 1, max: Infinity },
    options: {
      'non-exportable': { help: 'Install the key so that it cannot be exported again (macOS, Windows)' },
      'without-key': { help: 'Import the certificate alone where the system does not let the key out' },
      ...PASSIN_OPTION,
      ...UNLOCK_OPTION,
      ...JSON_OPTION,
    },
  },
  async (values, [first, ...entries]) => {
    const action = oneOf('The action', first, ['list', 'install', 'remove', 'import']);
    if (action !== 'import' && (action === 'list') !== (entries.length === 0)) {
      throw new UsageError(
        action === 'list' ? '"system list" takes no entry.' : `"system ${action}" needs an entry.`,
      );
    }
    await clearLeftovers();
    const asJson = values.json ?? false;
    return Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      if (action === 'list') return list(workspace, asJson);
      if (action === 'import') {
        const ifKeyKept = values['without-key'] ? 'add-certificate' : 'skip';
        const wasNew = workspace.library.vault.status().protection === null;
        const outcomes = await session.withKey(() =>
          watched((options) => copyFromStore(workspace, entries, { ...options, ifKeyKept })),
        );
        if (wasNew && workspace.library.vault.status().protection !== null)
          tell('This is a new library. Run "keyfold recovery-key" and keep what it prints somewhere safe.');
        return reportCopies(outcomes, asJson);
      }
      const ids = entries.map((entry) =>
        findEntry(workspace, entry, action === 'remove' ? 'anywhere' : 'current'),
      );
      if (action === 'remove')
        return report(
          await watched((options) => uninstallEntries(workspace, ids, options)),
          'Removed',
          asJson,
        );
      withdrawalWarnings(ids.map((id) => entryRow(workspace, id))).forEach(warn);
      const given = await readSources(values.passin);
      const nonExportable = values['non-exportable'] ?? false;
      const outcomes = await session.withKey(() =>
        withPasswords(entries.join(', '), given, (sourcePasswords) =>
          watched((options) =>
            installEntries(workspace, ids, { ...options, nonExportable, sourcePasswords }),
          ),
        ),
      );
      return report(outcomes, 'Installed', asJson);
    });
  },
);
