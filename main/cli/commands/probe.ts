import { findEntry } from '../../actions/entries/find';
import { entryRow } from '../../actions/entries/rows';
import { probeServer } from '../../actions/online/probe';
import type { ProbeReport } from '../../actions/online/views';
import type { Workspace } from '../../actions/workspace';
import { JSON_OPTION, PASSIN_OPTION, UNLOCK_OPTION, defineCommand } from '../arguments';
import { SHORT_ID, printJson, printLines, table } from '../output';
import { readSources, withPasswords } from '../password-prompts';
import { Session } from '../session';

const LEADS = { accepted: 'Accepted. ', refused: 'Refused. ', 'not-asked': 'Not asked for. ' };

function lines(
  workspace: Workspace,
  { entry, result, reason, acceptableIssuers, candidates }: ProbeReport,
): string[] {
  const lead = result ? LEADS[result] : entry ? 'No clear result. ' : '';
  if (result === 'accepted') return [lead + reason];
  const fitting = candidates
    .filter((id) => id !== entry)
    .map((id) => entryRow(workspace, id))
    .map(({ id, name, notAfter }) => [id.slice(0, SHORT_ID), notAfter?.slice(0, 10) ?? '', name]);
  const section = (title: string, items: string[]): string[] =>
    items.length > 0 ? ['', title, ...items.map((item) => `  ${item}`)] : [];
  return [
    lead + reason,
    ...section('Issuers that the server names:', acceptableIssuers),
    ...section('Identities that fit:', table(fitting)),
  ];
}

export const run = defineCommand(
  {
    usage: 'probe URL [ENTRY] [--ca FILE] [--json]',
    description:
      'Asks an https server which certificates it wants. With ENTRY, verifies the server and then presents that identity; exits with 1 if it is refused or the result is unclear.',
    operands: { min: 1, max: 2 },
    options: {
      ca: { value: 'FILE', help: 'Verify the server against these certificates, not the usual authorities' },
      ...PASSIN_OPTION,
      ...UNLOCK_OPTION,
      ...JSON_OPTION,
    },
  },
  (values, [url = '', entry]) =>
    Session.run(values.unlock, async (session) => {
      const { workspace } = session;
      const id = entry === undefined ? undefined : findEntry(workspace, entry);
      const given = await readSources(values.passin);
      const report = await session.withKey(() =>
        withPasswords(entry ?? '', given, (sourcePasswords) =>
          probeServer(workspace, { url, id, authorityPath: values.ca, sourcePasswords, network: {} }),
        ),
      );
      const { isServerVerified, ...record } = report;
      if (values.json) printJson([record]);
      else printLines(lines(workspace, report));
      return id !== undefined && (report.result === 'refused' || report.result === null) ? 1 : 0;
    }),
);
