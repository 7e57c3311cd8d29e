import type { EntryRow, ExportChoices, ExportReply } from '../../preload/contract';
import { call } from '../bridge/call';
import { CallError, needsPassword } from '../bridge/invoke';
import { openDialog } from '../dialogs/store';
import { idsOf } from '../library/store';
import { askSourcePassword, requireOneOpened, withSourcePassword } from '../security/secrets';
import { nameOrCount } from '../text/words';
import { useToasts } from '../toasts/store';
import ExportDialog from './ExportDialog.vue';
import ExportResultDialog from './ExportResultDialog.vue';
import type { ExportSubject } from './form';

interface Done {
  choices: ExportChoices;
  reply: ExportReply;
}

/** Shows the export dialog until `write` has written something or the user gives up. */
async function askAndWrite(
  title: string,
  subject: ExportSubject,
  write: (choices: ExportChoices) => Promise<ExportReply | null>,
): Promise<Done | undefined> {
  let done: Done | undefined;
  await openDialog(ExportDialog, {
    title,
    subject,
    options: await call('export:options'),
    save: async (choices) => {
      const reply = await write(choices);
      const [only, second] = reply?.results ?? [];
      if (only?.error && !second) throw new CallError(only.error);
      if (reply) done = { choices, reply };
      return reply !== null;
    },
  });
  return done;
}

/** Resolves to true if the user wants another try at the entries that lacked a password. */
async function announce({ choices: { password, keychainName }, reply }: Done): Promise<boolean> {
  const [only, second] = reply.results;
  if (only && !second && !reply.generated && !only.error && !only.warnings.length) {
    useToasts().show(`Saved ${only.fileNames.join(', ')}.`);
    return false;
  }
  const passwordForEach = password.kind === 'generated' && password.each && second !== undefined;
  return (
    (await openDialog(ExportResultDialog, {
      reply,
      passwordForEach,
      inKeychain: keychainName !== undefined,
    })) ?? false
  );
}

export async function exportEntries(entries: EntryRow[]): Promise<void> {
  const run = async (
    ids: string[],
    choices: ExportChoices,
    sourcePasswords: string[],
  ): Promise<ExportReply | null> => {
    const reply = await call('export:run', { ids, choices, sourcePasswords });
    requireOneOpened(reply?.results ?? []);
    return reply;
  };
  const what = nameOrCount(entries);
  const subject = {
    ids: idsOf(entries),
    kinds: [...new Set(entries.map(({ kind }) => kind))],
    hasKey: entries.some(({ hasKey }) => hasKey),
    name: entries.length === 1 ? (entries[0]?.name ?? '') : '',
  };

  let done = await askAndWrite(`Export ${what}`, subject, (choices) =>
    withSourcePassword(what, (passwords) => run(subject.ids, choices, passwords)),
  );
  while (done && (await announce(done))) {
    const { choices } = done;
    const closed = done.reply.results.filter(({ error }) => needsPassword(error));
    const ids = closed.flatMap(({ entryId }) => entryId ?? []);
    const reply = await askSourcePassword(nameOrCount(closed), (passwords) => run(ids, choices, passwords));
    done = reply ? { choices, reply } : undefined;
  }
}

/** Exports the PFX that is being put together from files, and says whether that happened. */
export async function exportAssembly(name: string, keepCopy: boolean): Promise<boolean> {
  const subject: ExportSubject = { ids: [], kinds: ['identity'], hasKey: true, name };
  const done = await askAndWrite(`Export “${name}”`, subject, (choices) =>
    call('assembly:export', { choices, keepCopy }),
  );
  if (done) await announce(done);
  return done !== undefined;
}
