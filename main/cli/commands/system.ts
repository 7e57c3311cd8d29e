import { findEntry } from '../../actions/entries/find';
import { installEntries, systemIdentities, uninstallEntries } from '../../actions/system/system';
import type { EntryOutcome } from '../../actions/views';
import type { Workspace } from '../../actions/workspace';
import { sweepLeftovers } from '../../platform/system-store';
import { JSON_OPTION, PASSIN_OPTION, UNLOCK_OPTION, UsageError, defineCommand, oneOf } from '../arguments';
import { complain, printJson, printLines, table } from '../output';
import { readSources, withPasswords } from '../password-prompts';
import { Session } from '../session';

async function list(workspace: Workspace, asJson: boolean): Promise<number> {
  const identities = await systemIdentities(workspace);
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
      row.id ?? 'not in Keyfold',
      row.name,
      row.issuerName,
    ]);
    printLines(table([['SHA-1', 'EXPIRES', 'ENTRY', 'NAME', 'ISSUER'], ...rows]));
  }
  return 0;
}

function report(outcomes: EntryOutcome[], done: string, asJson: boolean): number {
  if (asJson) printJson(outcomes.map(({ id, name, error }) => ({ id, name, ...(error && { error }) })));
  for (const { name, error } of asJson ? [] : outcomes) {
    if (error) complain(`${name}: ${error.message}`);
    else printLines([`${done} “${name}”.`]);
  }
  return outcomes.some((outcome) => outcome.error) ? 1 : 0;
}

export const run = defineCommand(
  {
    usage: 'system list | install ENTRY... | remove ENTRY...',
    description:
      'Works on the store that browsers, VPN and mail clients use: the macOS keychain, the Windows user store or NSS.',
    operands: { min: 1, max: Infinity },
    options: {
      'non-exportable': { help: 'Install the key so that it cannot be exported again (macOS, Windows)' },
      ...PASSIN_OPTION,
      ...UNLOCK_OPTION,
      ...JSON_OPTION,
    },
  },
  async (values, [first, ...entries]) => {
    const action = oneOf('The action', first, ['list', 'install', 'remove']);
    if ((action === 'list') !== (entries.length === 0)) {
      throw new UsageError(
        action === 'list' ? '"system list" takes no entry.' : `"system ${action}" needs an entry.`,
      );
    }
    await sweepLeftovers();
    const asJson = values.json ?? false;
    return Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      if (action === 'list') return list(workspace, asJson);
      const ids = entries.map((entry) =>
        findEntry(workspace, entry, action === 'remove' ? 'anywhere' : 'current'),
      );
      if (action === 'remove') return report(await uninstallEntries(workspace, ids), 'Removed', asJson);
      const given = await readSources(values.passin);
      const nonExportable = values['non-exportable'] ?? false;
      const outcomes = await session.withKey(() =>
        withPasswords(entries.join(', '), given, (sourcePasswords) =>
          installEntries(workspace, ids, { nonExportable, sourcePasswords }),
        ),
      );
      return report(outcomes, 'Installed', asJson);
    });
  },
);
