import { t, translated } from '../../common/language/translate';
import type { Batch, ImportItem, ImportReport } from '../../preload/contract';
import { call } from '../bridge/call';
import { unwrap } from '../bridge/invoke';
import ReportDialog from '../dialogs/ReportDialog.vue';
import { openDialog } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { tally } from '../text/words';
import { useToasts } from '../toasts/store';
import BatchDialog from './BatchDialog.vue';
import FilePasswordDialog from './FilePasswordDialog.vue';
import PreviewDialog from './PreviewDialog.vue';
import { renewalNotes, resultLine, runImport } from './run';
import WaitingDialog from './WaitingDialog.vue';

async function announce(item: ImportItem): Promise<void> {
  if (item.state === 'failed') {
    return openDialog(ReportDialog, {
      title: t('Cannot import {fileName}', { fileName: item.name }),
      description: translated(item.error?.message ?? ''),
    });
  }
  await useSelection().reveal(item.entryIds);
  const entries = item.entryIds.flatMap((id) => useLibrary().byId.get(id) ?? []);
  const { count, name } = entries.length ? tally(entries) : tally([item]);
  if (item.state === 'already-here') {
    const text = t(
      '{count, plural, =1 {Already in the library: “{name}”.} other {Already in the library: # entries.}}',
      { count, name },
    );
    useToasts().show(text, { tone: 'info' });
  } else if (!item.warnings.length) {
    const text = t('{count, plural, =1 {Imported “{name}”.} other {Imported # entries.}}', { count, name });
    useToasts().show([text, ...renewalNotes(item)].join(' '));
  } else {
    const title = t('{count, plural, =1 {Imported “{name}”} other {Imported # entries}}', { count, name });
    await openDialog(ReportDialog, { title, lines: [resultLine(item)] });
  }
}

interface Manner {
  remember?: boolean;
  /** The files come from "Needs a password". */
  isKept?: boolean;
}

const isOneFile = ({ items, unrelated }: ImportReport): boolean => items.length === 1 && unrelated === 0;

async function importMany(batchId: string, initial: ImportReport, remember: boolean): Promise<ImportItem[]> {
  const items = await openDialog(BatchDialog, { batchId, initial, initiallyRemember: remember });
  const added = new Set(items.flatMap(({ state, entryIds }) => (state === 'imported' ? entryIds : [])));
  if (added.size === 1) await useSelection().reveal([...added]);
  return items;
}

/** One file needs no more than a password prompt, and often not even that. */
async function importOne(
  batchId: string,
  fileName: string,
  { remember = true, isKept = false }: Manner,
): Promise<ImportItem[]> {
  let report = await useToasts().during(
    t('Opening {fileName}…', { fileName }),
    runImport(batchId, { remember }),
  );
  const [first] = report.items;
  if (first?.state === 'needs-password' && isOneFile(report)) {
    const outcome = await openDialog(FilePasswordDialog, { batchId, item: first, isKept });
    if (outcome === 'kept')
      useToasts().show(t('{fileName} is kept under “Needs a password”.', { fileName }), { tone: 'info' });
    if (typeof outcome !== 'object') return [];
    ({ report, remember } = outcome);
  }
  const [item] = report.items;
  if (!item || item.state === 'needs-password' || !isOneFile(report))
    return importMany(batchId, report, remember);
  await announce(item);
  return [item];
}

/** Resolves to the ids of the entries that the files hold, whether they are new or not. */
async function importBatch({ batchId, report }: Batch, manner: Manner = {}): Promise<string[]> {
  const [first] = report.items;
  const items = await (first && isOneFile(report)
    ? importOne(batchId, first.name, manner)
    : importMany(batchId, report, manner.remember ?? true));
  return [...new Set(items.flatMap(({ entryIds }) => entryIds))];
}

/** The main process forgets a batch's paths and passwords however its dialog ends. */
async function consume<T>(batch: Batch | null, work: (batch: Batch) => Promise<T>): Promise<T | undefined> {
  if (!batch) return undefined;
  try {
    return await work(batch);
  } finally {
    await call('import:close', { batchId: batch.batchId });
  }
}

const looking = <T>(work: Promise<T>): Promise<T> =>
  useToasts().during(t('Looking through the files…'), work);

/** Resolves to the ids of the entries that the picked files hold. */
export async function importPicked(request: { folders: boolean }): Promise<string[]> {
  return (await consume(await call('import:pick', request), importBatch)) ?? [];
}

export async function showWaiting(): Promise<void> {
  const wanted = await openDialog(WaitingDialog, {});
  if (!wanted) return;
  await consume(await call('import:open-waiting', wanted), (batch) => importBatch(batch, { isKept: true }));
  // Whoever picked one file is working down the list.
  if (wanted.ids && (await call('import:waiting')).length > 0) await showWaiting();
}

export async function importClipboard(): Promise<void> {
  await consume(await call('import:paste'), importBatch);
}

export async function importDropped(files: File[]): Promise<void> {
  await consume(unwrap(await looking(window.keyfold.importDropped(files))), importBatch);
}

/** A file opened from the OS is only previewed, since a double click does not mean that the user wants to import it. */
export async function previewOpenedFiles(): Promise<void> {
  await consume(await call('app:take-opened'), async (batch) => {
    const wanted = await openDialog(PreviewDialog, { batchId: batch.batchId });
    if (wanted) await importBatch(batch, wanted);
  });
}
