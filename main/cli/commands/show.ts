import { entryDetails } from '../../actions/entries/details';
import { findEntry } from '../../actions/entries/find';
import { listRecord } from '../../actions/entries/inventory';
import type { EntryDetails, SourceView } from '../../actions/views';
import { JSON_OPTION, UNLOCK_OPTION, defineCommand } from '../arguments';
import { formatName, protectionLines } from '../file-text';
import { fields, printJson, printLines } from '../output';
import { Session } from '../session';

function sourceLines(source: SourceView, index: number, all: SourceView[]): string[] {
  return [
    `File ${all.length > 1 ? `${index + 1}: ` : ''}${source.fileName}`,
    ...fields('  ', [
      ['Format', formatName(source.format)],
      ['Added', source.importedAt],
      ['Password', source.password.replace('-', ' ')],
    ]),
    ...protectionLines(source.protection, source.refusals),
    ...source.warnings.map((warning) => `  Warning: ${warning}`),
  ];
}

function detailLines({ row, chain, sources, warnings }: EntryDetails): string[] {
  const [leaf] = chain.certificates;
  return [
    row.name,
    ...fields('  ', [
      ['Id', row.id],
      ...row.identifiers.map(({ scheme, written }): [string, string] => [scheme, written]),
      ['Kind', row.profile],
      ['SAT number', leaf?.owner.certificateNumber],
      ['Responsible', row.responsible],
      ...(leaf?.owner.personal ?? []).map(({ scheme, written }): [string, string] => [scheme, written]),
      ['Subject', row.subject],
      ['Issuer', row.issuer],
      ['Valid', leaf && `${leaf.notBefore} to ${leaf.notAfter}`],
      ['Revocation', row.revocation && `${row.revocation.status}, checked ${row.revocation.checkedAt}`],
      ['', row.revocation?.reason],
      ['Revoked on', row.revocation?.revokedAt],
      ['Serial', row.serial],
      ['Key', row.keyLabel && `${row.keyLabel}, ${row.hasKey ? 'private key present' : 'no private key'}`],
      ['Other names', row.altNames.join(', ')],
      ['Aliases', row.aliases.join(', ')],
      ['Provider', row.providers.join(', ')],
      ['Usages', leaf && [...leaf.purposes, ...leaf.keyUsages].join(', ')],
      ['SHA-256', row.sha256],
      ['SHA-1', row.sha1],
      ['Chain', chain.certificates.map((certificate) => certificate.name).join(' → ')],
      ['Address', row.address],
      ['Tags', row.tags.join(', ')],
      ...row.notes.split(/\r?\n/).map((line, index): [string, string] => [index === 0 ? 'Notes' : '', line]),
      ['Status', row.kind === 'request' ? 'Awaiting certificate' : null],
      ['Replaced by', row.replacedBy],
      [
        'May be replaced by',
        row.mayBeReplacedBy && `${row.mayBeReplacedBy} (if so, say it with edit --replaced-by)`,
      ],
      ...row.differences.map((difference): [string, string] => ['', difference]),
    ]),
    ...warnings.map((warning) => `  Warning: ${warning.message}`),
    ...sources.flatMap(sourceLines),
  ];
}

/** Each field is listed by name, so that a change to the window's views cannot change this JSON. */
function detailRecord({ row, chain, sources, warnings }: EntryDetails): object {
  return {
    ...listRecord(row),
    chain: chain.certificates
      .slice(1)
      .map(({ sha256, subject, issuer, notAfter }) => ({ sha256, subject, issuer, notAfter })),
    missingIssuer: chain.missingIssuer,
    differences: row.differences,
    sources: sources.map(({ fileName, format, importedAt, password, protection, refusals }) => ({
      ...{ file: fileName, format, addedAt: importedAt, password, protection },
      refusedBy: refusals,
    })),
    warnings: warnings.map((warning) => warning.message),
  };
}

export const run = defineCommand(
  {
    usage: 'show ENTRY [--json]',
    description: 'Shows an entry: ENTRY is an id, a name or the start of a fingerprint. Needs no unlocking.',
    operands: { min: 1, max: 1 },
    options: { ...JSON_OPTION, ...UNLOCK_OPTION },
  },
  (values, [entry = '']) =>
    Session.run(values.unlock, async ({ workspace }) => {
      const details = await entryDetails(workspace, findEntry(workspace, entry));
      if (values.json) printJson([detailRecord(details)]);
      else printLines(detailLines(details));
      return 0;
    }),
);
