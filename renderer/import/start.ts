import type { Batch, ImportItem } from '../../preload/contract';
import { call } from '../bridge/call';
import { unwrap } from '../bridge/invoke';
import ReportDialog from '../dialogs/ReportDialog.vue';
import { openDialog } from '../dialogs/store';
import { useLibrary } from '../library/store';
import { useSelection } from '../list/selection';
import { nameOrCount } from '../text/words';
import { useToasts } from '../toasts/store';
import BatchDialog from './BatchDialog.vue';
import FilePasswordDialog from './FilePasswordDialog.vue';
import PreviewDialog from './PreviewDialog.vue';
import { resultLine, runImport } from './run';

async function announce(item: ImportItem): Promise<void> {
  if (item.state === 'failed') {
    return openDialog(ReportDialog, {
      title: `Cannot import ${item.name}`,
      description: item.error?.message,
    });
  }
  await useSelection().reveal(item.entryIds);
  const entries = item.entryIds.flatMap((id) => useLibrary().byId.get(id) ?? []);
  const what = entries.length ? nameOrCount(entries) : item.name;
  if (item.state === 'already-here') useToasts().show(`Already in the library: ${what}.`, { tone: 'info' });
  else if (!item.warnings.length) useToasts().show(`Imported ${what}.`);
  else await openDialog(ReportDialog, { title: `Imported ${what}`, lines: [resultLine(item)] });
}

/** One file needs no more than a password prompt, and often not even that. */
async function importOne(batchId: string, name: string, remember: boolean): Promise<void> {
  let [item] = (await useToasts().during(`Opening ${name}…`, runImport(batchId, { remember }))).items;
  if (item?.state === 'needs-password') item = await openDialog(FilePasswordDialog, { batchId, item });
  if (item) await announce(item);
}

async function importBatch({ batchId, report }: Batch, remember = true): Promise<void> {
  const [first, second] = report.items;
  if (first && !second && !report.unrelated) return importOne(batchId, first.name, remember);
  const added = await openDialog(BatchDialog, { batchId, initial: report, initiallyRemember: remember });
  if (added.length === 1) await useSelection().reveal(added);
}

/** The main process forgets a batch's paths and passwords however its dialog ends. */
async function consume(batch: Batch | null, work: (batch: Batch) => Promise<void>): Promise<void> {
  if (!batch) return;
  try {
    await work(batch);
  } finally {
    await call('import:close', { batchId: batch.batchId });
  }
}

const looking = <T>(work: Promise<T>): Promise<T> => useToasts().during('Looking through the files…', work);

export async function importPicked(request: { folders: boolean }): Promise<void> {
  await consume(await call('import:pick', request), importBatch);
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
    if (wanted) await importBatch(batch, wanted.remember);
  });
}
