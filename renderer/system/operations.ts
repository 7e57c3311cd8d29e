import type { EntryOutcome, EntryRow } from '../../preload/contract';
import { call } from '../bridge/call';
import { CallError, Dismissed, needsPassword } from '../bridge/invoke';
import ConfirmDialog from '../dialogs/ConfirmDialog.vue';
import ReportDialog from '../dialogs/ReportDialog.vue';
import { openDialog } from '../dialogs/store';
import { idsOf } from '../library/store';
import { askSourcePassword, requireOneOpened, withSourcePassword } from '../security/secrets';
import { entryCount, nameOrCount } from '../text/words';
import { useToasts } from '../toasts/store';
import InstallDialog from './InstallDialog.vue';
import { useSystemStore, type Swap } from './store';

async function report(outcomes: EntryOutcome[], verb: 'Installed' | 'Removed', where: string): Promise<void> {
  const failed = outcomes.filter(({ error }) => error);
  if (!failed.length) return void useToasts().show(`${verb} ${nameOrCount(outcomes)} ${where}.`);
  await openDialog(ReportDialog, {
    title: `${verb} ${outcomes.length - failed.length} of ${entryCount(outcomes.length)}`,
    lines: failed.map(({ name, error }) => ({
      name,
      tone: 'danger' as const,
      status: 'Failed',
      notes: [error?.message ?? ''],
    })),
  });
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

  await withSourcePassword(nameOrCount(entries), (passwords) => install(entries, passwords));
  try {
    while (waiting().length)
      await askSourcePassword(nameOrCount(waiting()), (passwords) => install(waiting(), passwords));
  } catch (error) {
    if (!(error instanceof Dismissed)) throw error;
  }
  return [...outcomes.values()];
}

export async function installEntries(entries: EntryRow[]): Promise<void> {
  const system = useSystemStore();
  let outcomes: EntryOutcome[] = [];
  const done = await openDialog(InstallDialog, {
    title: `Install ${nameOrCount(entries)}`,
    description: `Browsers, VPN and mail clients can use what is in ${system.storeName}. No root certificate is made trusted.`,
    action: 'Install',
    install: async (nonExportable) => {
      outcomes = await installAll(entries, nonExportable);
      const [only] = outcomes;
      if (only?.error && outcomes.length === 1) throw new CallError(only.error);
    },
  });
  if (done) await report(outcomes, 'Installed', `in ${system.storeName}`);
}

export async function uninstallEntries(entries: EntryRow[]): Promise<void> {
  const system = useSystemStore();
  const where = `from ${system.storeName}`;
  const confirmed = await openDialog(ConfirmDialog, {
    title: `Remove ${nameOrCount(entries)} ${where}?`,
    description: 'Other programs lose access. Keyfold keeps its own copy.',
    action: 'Remove',
  });
  if (!confirmed) return;
  const outcomes = await useToasts().during('Removing…', call('system:remove', { ids: idsOf(entries) }));
  await system.refresh();
  await report(outcomes, 'Removed', where);
}

export async function swapInstalled({ old, renewal }: Swap): Promise<void> {
  const { storeName } = useSystemStore();
  const done = await openDialog(InstallDialog, {
    title: `Swap “${old.name}” for its renewal`,
    description: `The renewal is installed in ${storeName}, then the old certificate is removed from there. Keyfold keeps both.`,
    action: 'Swap',
    install: (nonExportable) =>
      withSourcePassword(nameOrCount([renewal]), (sourcePasswords) =>
        call('system:swap', { oldId: old.id, newId: renewal.id, nonExportable, sourcePasswords }),
      ),
  });
  if (done) useToasts().show(`The renewal is now in ${storeName}.`);
}
