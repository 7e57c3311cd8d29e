import { computed, reactive, ref, shallowRef } from 'vue';
import type { ImportItem, ImportProgress, ImportReport, ImportState } from '../../preload/contract';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import { useLibrary } from '../library/store';
import { counted } from '../text/words';
import { useTask, type Task } from '../ui/task';
import { runImport, STATES, type Attempt } from './run';

export interface BatchRun {
  task: Task;
  report: ImportReport;
  progress: ImportProgress;
  byState: Record<ImportState, ImportItem[]>;
  /** How the last password, list of passwords or search among remembered ones went. */
  verdict: { text: string; opened: boolean } | null;
  run(attempt: Attempt): Promise<void>;
  runWithCsv(remember: boolean): Promise<void>;
}

/** The state of an import of many files, across its runs. */
export function useBatch(batchId: string, initial: ImportReport): BatchRun {
  const task = useTask();
  const report = shallowRef(initial);
  const progress = shallowRef<ImportProgress>({ done: 0, total: initial.items.length });
  const verdict = ref<BatchRun['verdict']>(null);

  const byState = computed(() => {
    const groups = Object.keys(STATES).map((state) => [
      state,
      report.value.items.filter((item) => item.state === state),
    ]);
    return Object.fromEntries(groups) as BatchRun['byState'];
  });

  onMainEvent('import-progress', (update) => {
    if (update.batchId === batchId) progress.value = update;
  });

  /** `source` names what is being tried, for the verdict. */
  async function attemptAll(attempt: Attempt, source: string | null): Promise<void> {
    const closed = [...byState.value['needs-password'], ...byState.value.waiting];
    verdict.value = null;
    progress.value = { done: 0, total: closed.length };
    report.value = await runImport(batchId, attempt);
    await useLibrary().refresh();
    if (!source || report.value.cancelled) return;

    const now = new Map(report.value.items.map((item) => [item.index, item]));
    const opened = closed.filter(({ index, error }) => {
      const item = now.get(index);
      return item?.state !== 'needs-password' || item.error?.part !== error?.part;
    }).length;
    verdict.value = {
      text: `${source} opened ${opened ? counted(opened, 'file') : 'none of the files'}.`,
      opened: opened > 0,
    };
  }

  function run(attempt: Attempt): Promise<void> {
    const source = attempt.tryRemembered
      ? 'The remembered passwords'
      : attempt.password
        ? 'That password'
        : null;
    return task.run(() => attemptAll(attempt, source));
  }

  function runWithCsv(remember: boolean): Promise<void> {
    return task.run(async () => {
      const csv = await call('import:pick-passwords', { batchId });
      if (csv)
        await attemptAll(
          { remember },
          `The list (${counted(csv.rows, 'row')}, ${csv.matched} matching a file)`,
        );
    });
  }

  return reactive({ task, report, progress, byState, verdict, run, runWithCsv });
}
