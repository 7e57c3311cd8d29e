import { isWithdrawn } from '../../../common/revocation';
import { findEntry } from '../../actions/entries/find';
import { checkEntries } from '../../actions/online/check';
import type { CheckResult } from '../../actions/online/views';
import { JSON_OPTION, UNLOCK_OPTION, defineCommand } from '../arguments';
import { SHORT_ID, counted, printJson, printLines, table, tell, warn } from '../output';
import { Session } from '../session';

/** Spelt out, so that a change made for the window cannot change what scripts read. */
function record({ id, name, status, reason, revokedAt, source, checkedAt }: CheckResult): object {
  return { id, name, revocation: status, reason, revokedAt, source, checkedAt };
}

function row({ id, name, status, reason, revokedAt }: CheckResult): string[] {
  return [id.slice(0, SHORT_ID), status, revokedAt?.slice(0, 10) ?? '-', name, reason ?? ''];
}

export const run = defineCommand(
  {
    usage: 'check [ENTRY...] [--json] [--offline] [--crl PATH]... [--allow-private]',
    description:
      'Asks the issuers whether certificates are revoked: without ENTRY, all current ones. Exits with 1 if one is revoked or on hold. Needs no unlocking.',
    operands: { min: 0, max: Infinity },
    options: {
      ...JSON_OPTION,
      offline: { help: 'Connect to nothing' },
      crl: { value: 'PATH', repeatable: true, help: 'A revocation list, or a folder of them; repeatable' },
      'allow-private': { help: 'Also ask loopback, link-local and private addresses' },
      ...UNLOCK_OPTION,
    },
  },
  (values, entries) =>
    Session.run(values.unlock, async ({ workspace }) => {
      const { results, warnings, issuersFetched, skippedPrivate } = await checkEntries(workspace, {
        ids: entries.length > 0 ? entries.map((entry) => findEntry(workspace, entry)) : null,
        network: values.offline ? null : { allowPrivate: values['allow-private'] ?? false },
        listPaths: values.crl,
      });
      warnings.forEach(warn);
      for (const { fileName, message } of entries.length > 0 ? [] : workspace.library.damagedFiles())
        warn(`${fileName} was not checked. ${message}`);
      if (values.json) printJson(results.map(record));
      else if (results.length === 0) tell('There is no certificate to check.');
      else printLines(table([['ID', 'STATUS', 'SINCE', 'NAME', 'REASON'], ...results.map(row)]));
      if (!values.json && issuersFetched > 0)
        tell(`Fetched and kept ${counted(issuersFetched, 'missing issuer')}.`);
      if (!values.json && skippedPrivate)
        tell('Private addresses were not asked. --allow-private allows them.');
      return results.some(isWithdrawn) ? 1 : 0;
    }),
);
