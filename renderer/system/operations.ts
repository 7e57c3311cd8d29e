import { t } from '../../common/language/translate';
import { withdrawalWarnings } from '../../common/revocation';
import type { EntryOutcome, EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { CallError, Dismissed, needsPassword } from '../bridge/invoke';
import ReportDialog from '../dialogs/ReportDialog.vue';
import { openDialog } from '../dialogs/store';
import { idsOf } from '../library/store';
import { askSourcePassword, requireOneOpened, withSourcePassword } from '../security/secrets';
import { tally } from '../text/words';
import { useToasts } from '../toasts/store';
import InstallDialog from './InstallDialog.vue';
import { useSystemStore, type Swap } from './store';
import StoreDialog from './StoreDialog.vue';
import { wordsFor } from './words';

/** `done` is said if all went well. Otherwise those that did not are listed, failures first. */
async function report(
  outcomes: EntryOutcome[],
  done: string,
  partly: (count: number) => string,
): Promise<void> {
  const stopped = outcomes.filter(({ error }) => error?.code === 'cancelled');
  const failed = outcomes.filter(({ error }) => error && error.code !== 'cancelled');
  if (!failed.length && !stopped.length) return void useToasts().show(done);
  await openDialog(ReportDialog, {
    title: partly(outcomes.length - failed.length - stopped.length),
    lines: [
      ...failed.map(({ name, error }) => ({
        name,
        tone: 'danger' as const,
        status: t('Failed'),
        notes: [error?.message ?? ''],
      })),
      ...stopped.map(({ name }) => ({ name, tone: 'info' as const, status: t('Stopped'), notes: [] })),
    ],
  });
}

/** Browsers do not offer a certificate that is out of date, so then they are not promised. */
function whoCanUse(entries: EntryRow[]): string {
  const now = new Date().toISOString();
  const isOne = entries.length === 1;
  if (entries.some(({ notBefore, notAfter }) => (notBefore ?? now) > now || (notAfter ?? now) < now))
    return isOne
      ? t('It is not valid today, so sites will refuse it.')
      : t('Sites will refuse those that are not valid today.');
  const { ready, readyMany } = wordsFor(useSystemStore().view);
  return isOne ? ready : readyMany;
}

/** Installs what it can, then asks for the passwords of the rest for as long as the user answers. */
async function installAll(entries: EntryRow[], nonExportable: boolean): Promise<EntryOutcome[]> {
  const outcomes = new Map<string, EntryOutcome>();
  const install = async (some: { id: string }[], sourcePasswords: string[]): Promise<void> => {
    const results = await call('system:install', {
      ids: some.map(({ id }) => id),
      nonExportable,
      sourcePasswords,
    });
    for (const result of results) outcomes.set(result.id, result);
    requireOneOpened(results);
  };
  const waiting = (): EntryOutcome[] => [...outcomes.values()].filter(({ error }) => needsPassword(error));

  await withSourcePassword(entries, (passwords) => install(entries, passwords));
  try {
    while (waiting().length) await askSourcePassword(waiting(), (passwords) => install(waiting(), passwords));
  } catch (error) {
    if (!(error instanceof Dismissed)) throw error;
  }
  return [...outcomes.values()];
}

export async function installEntries(entries: EntryRow[]): Promise<void> {
  const system = useSystemStore();
  const { count, name } = tally(entries);
  let outcomes: EntryOutcome[] = [];
  const done = await openDialog(InstallDialog, {
    title: t('{count, plural, =1 {Install “{name}”} other {Install # entries}}', { count, name }),
    description: wordsFor(system.view).willServe,
    action: t('Install'),
    warnings: withdrawalWarnings(entries),
    install: async (nonExportable) => {
      outcomes = await installAll(entries, nonExportable);
      const [only] = outcomes;
      if (only?.error && outcomes.length === 1) throw new CallError(only.error);
    },
  });
  if (!done) return;
  const installed = t('{count, plural, =1 {Installed “{name}”.} other {Installed # entries.}}', {
    count,
    name,
  });
  await report(outcomes, `${installed} ${whoCanUse(entries)}`, (some) =>
    t('Installed {some, number} of {count, plural, one {# entry} other {# entries}}', { some, count }),
  );
}

export async function uninstallEntries(entries: EntryRow[]): Promise<void> {
  const { count, name } = tally(entries);
  let outcomes: EntryOutcome[] = [];
  const done = await openDialog(StoreDialog, {
    title: t(
      '{count, plural, =1 {Remove “{name}” from the system store?} other {Remove # entries from the system store?}}',
      { count, name },
    ),
    description: t('Browsers and mail programs lose access. Keyfold keeps its own copy.'),
    action: t('Remove'),
    work: async () => void (outcomes = await call('system:remove', { ids: idsOf(entries) })),
  });
  if (!done) return;
  await report(
    outcomes,
    t(
      '{count, plural, =1 {Removed “{name}” from the system store.} other {Removed # entries from the system store.}}',
      { count, name },
    ),
    (some) =>
      t('Removed {some, number} of {count, plural, one {# entry} other {# entries}}', { some, count }),
  );
}

export async function swapInstalled({ old, renewal }: Swap): Promise<void> {
  const { warnings } = await call('entries:details', { id: renewal.id });
  const done = await openDialog(InstallDialog, {
    title: t('Swap “{name}” for its renewal', { name: old.name }),
    description: t(
      'The renewal is installed for your browsers, then the old certificate is removed from them. Keyfold keeps both.',
    ),
    action: t('Swap'),
    warnings: warnings
      .filter(({ code }) => code === 'lost-client-authentication')
      .map(({ message }) => message),
    install: (nonExportable) =>
      withSourcePassword([renewal], (sourcePasswords) =>
        call('system:swap', { oldId: old.id, newId: renewal.id, nonExportable, sourcePasswords }),
      ),
  });
  if (done) useToasts().show(`${t('The renewal is installed.')} ${whoCanUse([renewal])}`);
}
