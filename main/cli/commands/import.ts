import { ImportBatch } from '../../actions/import/batch';
import { libraryStatus } from '../../actions/protection';
import type { ImportItem, ImportReport, ImportState } from '../../actions/views';
import { JSON_OPTION, PASSIN_OPTION, UNLOCK_OPTION, defineCommand } from '../arguments';
import { complain, counted, printJson, printLines, tell, warn } from '../output';
import { askUntilOpen, readSources } from '../password-prompts';
import { Session } from '../session';

const LIST_RESULTS = {
  'wrong-password': 'The list’s password is wrong.',
  'not-listed': 'It needs a password, and is not in the list.',
};

const isStored = ({ state }: ImportItem): boolean => state === 'imported' || state === 'already-here';

function summary({ items, unrelated }: ImportReport): string {
  const count = (state: ImportState): number => items.filter((item) => item.state === state).length;
  const renewals = items.filter((item) => item.replaces.length > 0).length;
  const rest: [number, string][] = [
    [renewals, `${renewals} of them ${renewals === 1 ? 'a renewal' : 'renewals'}`],
    [count('already-here'), `${count('already-here')} already here`],
    [count('needs-password'), `${count('needs-password')} without the right password`],
    [count('failed'), `${count('failed')} failed`],
    [count('waiting'), `${count('waiting')} not imported`],
    [unrelated, `${counted(unrelated, 'unrelated file')} skipped`],
  ];
  return `${[`${count('imported')} imported`, ...rest.filter(([number]) => number > 0).map(([, text]) => text)].join(', ')}.`;
}

function storedLine({ state, entryIds, replaces }: ImportItem): string {
  const renewal = replaces.length > 0 ? `, a renewal of ${replaces.join(', ')}` : '';
  return `${state === 'imported' ? 'imported as' : 'already here as'} ${entryIds.join(', ')}${renewal}`;
}

function report(batch: ImportBatch, asJson: boolean): void {
  const whole = batch.report();
  const tried = whole.items.filter((item) => item.state !== 'waiting');
  if (asJson) {
    printJson(
      tried.map((item) => {
        const { state: status, entryIds: entries, warnings, error, list } = item;
        const stored = { entries, warnings, replaces: item.replaces, mayReplace: item.mayReplace };
        return {
          file: batch.locationOf(item),
          status,
          ...(error ? { error } : stored),
          ...(list && { list }),
        };
      }),
    );
    return tell(summary(whole));
  }
  const stored = tried.filter(isStored);
  printLines(stored.map((item) => `${batch.locationOf(item)}: ${storedLine(item)}`));
  for (const item of tried) {
    for (const warning of item.warnings) warn(`${batch.locationOf(item)}: ${warning}`);
    for (const id of item.mayReplace)
      tell(
        `${batch.locationOf(item)} may be a renewal of ${id}, which keeps warning: see "keyfold show ${id}".`,
      );
    if (item.error)
      complain(`${batch.locationOf(item)}: ${item.list ? LIST_RESULTS[item.list] : item.error.message}`);
  }
  printLines([summary(whole)]);
}

/** The files of a ZIP that opens join the end of the report, and are asked for in their turn. */
async function askForEach(
  batch: ImportBatch,
  tryPasswords: (passwords: string[]) => Promise<void>,
): Promise<void> {
  const closedFrom = (start: number): ImportItem | undefined =>
    batch.report().items.find(({ index, state }) => index >= start && state === 'needs-password');
  for (let item = closedFrom(0); item; item = closedFrom(item.index + 1)) {
    const { index, name } = item;
    const problem = (): ImportItem['error'] | undefined =>
      batch.report().items.find((each) => each.index === index)?.error;
    await askUntilOpen(name, problem, (password) => tryPasswords([password]));
  }
}

export const run = defineCommand(
  {
    usage: 'import PATH... [--tag T] [--no-remember]',
    description:
      'Adds files, folders and ZIPs to the library. Each file is kept byte for byte, sealed with the library key.',
    operands: { min: 1, max: Infinity, arePaths: true },
    options: {
      ...PASSIN_OPTION,
      passwords: {
        value: 'FILE',
        help: 'A workbook or CSV: in each row a password, with a file name, a client or a tax number',
      },
      'try-remembered': { help: 'Also try the passwords that the library remembers' },
      'keep-waiting': {
        help: 'Keep the files that no password opens, sealed, to open them later in the app',
      },
      tag: { value: 'T', repeatable: true, help: 'Tag the entries; repeatable' },
      'no-remember': {
        help: 'Do not store the files’ passwords, and forget those given for files that are stored; each export will then need them',
      },
      ...UNLOCK_OPTION,
      ...JSON_OPTION,
    },
  },
  (values, paths) =>
    Session.run(values.unlock, async (session) => {
      const given = await readSources(values.passin);
      const batch = await ImportBatch.fromPaths(session.workspace, paths);
      if (values.passwords !== undefined) await batch.addPasswordList(values.passwords);
      const wasNew = session.workspace.library.vault.status().protection === null;
      const options = {
        remember: !values['no-remember'],
        tags: values.tag,
        tryRemembered: values['try-remembered'],
      };
      const tryPasswords = async (passwords: string[]): Promise<void> => {
        await session.withKey(() => batch.run({ ...options, passwords }));
      };
      let kept = 0;
      try {
        await tryPasswords(given);
        if (given.length === 0 && values.passwords === undefined) await askForEach(batch, tryPasswords);
        if (values['keep-waiting']) kept = await session.withKey(() => batch.keepWaiting());
      } finally {
        report(batch, values.json ?? false);
      }
      if (kept > 0) tell(`Kept ${counted(kept, 'file')} under “Needs a password” in the app.`);
      if (wasNew && libraryStatus(session.workspace).protection !== null) {
        tell('This is a new library. Run "keyfold recovery-key" and keep what it prints somewhere safe.');
      }
      return batch.report().items.every(isStored) ? 0 : 1;
    }),
);
