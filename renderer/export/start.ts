import { t, translated } from '../../common/language/translate';
import type { EntryRow, ExportChoices, ExportReply } from '../../preload/contract';
import { call } from '../bridge/call';
import { CallError, needsPassword } from '../bridge/invoke';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import { openDialog } from '../dialogs/store';
import { idsOf } from '../library/store';
import { askSourcePassword, requireOneOpened, withSourcePassword } from '../security/secrets';
import { tally } from '../text/words';
import { announceSaved } from '../toasts/saved';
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
    announceSaved(only.fileNames.join(', '), reply.place);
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
  const { count, name } = tally(entries);
  const title = t('{count, plural, =1 {Export “{name}”} other {Export # entries}}', { count, name });
  const subject = {
    ids: idsOf(entries),
    kinds: [...new Set(entries.map(({ kind }) => kind))],
    hasKey: entries.some(({ hasKey }) => hasKey),
    hasPassword: entries.some(({ passwordState }) => passwordState !== 'none'),
    name: count === 1 ? name : '',
  };

  let done = await askAndWrite(title, subject, (choices) =>
    withSourcePassword(entries, (passwords) => run(subject.ids, choices, passwords)),
  );
  while (done && (await announce(done))) {
    const { choices } = done;
    const closed = done.reply.results.filter(({ error }) => needsPassword(error));
    const ids = closed.flatMap(({ entryId }) => entryId ?? []);
    const reply = await askSourcePassword(closed, (passwords) => run(ids, choices, passwords));
    done = reply ? { choices, reply } : undefined;
  }
}

/** One of the files that the entry came in, as it was. `source` counts from 1. */
export async function saveOriginal({ id }: EntryRow, source: number): Promise<void> {
  const choices: ExportChoices = {
    format: 'original',
    source,
    profile: 'modern',
    includeChain: true,
    includeRoot: true,
    password: { kind: 'none' },
  };
  const warnings = await call('export:warnings', { ids: [id], target: 'custom', choices });
  const description = t('It is saved exactly as it came in.');
  const question = {
    title: t('Save this file?'),
    description,
    warnings: warnings.map(translated),
    action: t('Save…'),
  };
  if (warnings.length > 0 && !(await openDialog(ConfirmDialog, question))) return;
  const reply = await call('export:run', { ids: [id], choices, sourcePasswords: [] });
  const [result] = reply?.results ?? [];
  if (reply && result) announceSaved(result.fileNames.join(', '), reply.place);
}

/** Exports the PFX that is being put together from files, and says whether that happened. */
export async function exportAssembly(name: string, keepCopy: boolean): Promise<boolean> {
  const subject: ExportSubject = { ids: [], kinds: ['identity'], hasKey: true, hasPassword: false, name };
  const done = await askAndWrite(t('Export “{name}”', { name }), subject, (choices) =>
    call('assembly:export', { choices, keepCopy }),
  );
  if (done) await announce(done);
  return done !== undefined;
}
