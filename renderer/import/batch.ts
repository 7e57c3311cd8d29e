import { computed, reactive, ref, shallowRef } from 'vue';
import { t } from '../../common/language/translate';
import type { ImportItem, ImportProgress, ImportReport, ImportState } from '../../preload/contract';
import { call } from '../bridge/call';
import { onMainEvent } from '../bridge/events';
import { useLibrary } from '../library/store';
import { useTask, type Task } from '../ui/task';
import { runImport, STATES, type Attempt } from './run';

export interface BatchRun {
  task: Task;
  report: ImportReport;
  progress: ImportProgress;
  byState: Record<ImportState, ImportItem[]>;
  /** How the last password, list of passwords or search among remembered ones went. */
  verdict: { text: string; opened: boolean } | null;
  /** Whether the library has a copy of each file that needs a password. */
  isKept: boolean;
  run(attempt: Attempt): Promise<void>;
  runWithList(remember: boolean): Promise<void>;
}

/** Words how an attempt went, from the number of files that it opened. */
type Wording = (opened: number) => string;

const BY_PASSWORD: Wording = (count) =>
  t(
    '{count, plural, =0 {That password opened none of the files.} one {That password opened # file.} other {That password opened # files.}}',
    { count },
  );
const BY_REMEMBERED: Wording = (count) =>
  t(
    '{count, plural, =0 {The remembered passwords opened none of the files.} one {The remembered passwords opened # file.} other {The remembered passwords opened # files.}}',
    { count },
  );
const byList =
  (rows: number): Wording =>
  (count) =>
    t(
      'The list has {rows, plural, one {# row} other {# rows}} and opened {count, plural, =0 {none of the files} one {# file} other {# files}}.',
      { rows, count },
    );

/** The state of an import of many files, across its runs. */
export function useBatch(batchId: string, initial: ImportReport): BatchRun {
  const task = useTask();
  const report = shallowRef(initial);
  const progress = shallowRef<ImportProgress>({ done: 0, total: initial.items.length });
  const verdict = ref<BatchRun['verdict']>(null);

  const isKept = ref(false);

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

  async function attemptAll(attempt: Attempt, wording: Wording | null): Promise<void> {
    const closed = [...byState.value['needs-password'], ...byState.value.waiting];
    verdict.value = null;
    isKept.value = false;
    progress.value = { done: 0, total: closed.length };
    report.value = await runImport(batchId, attempt);

    if (wording && !report.value.cancelled) {
      const now = new Map(report.value.items.map((item) => [item.index, item]));
      const opened = closed.filter(({ index, error }) => {
        const item = now.get(index);
        return item?.state !== 'needs-password' || item.error?.part !== error?.part;
      }).length;
      verdict.value = { text: wording(opened), opened: opened > 0 };
    }
    try {
      // Now and not on closing, which a lock or a quit would skip.
      await call('import:keep-waiting', { batchId });
      isKept.value = true;
    } finally {
      await useLibrary().refresh();
    }
  }

  function run(attempt: Attempt): Promise<void> {
    const wording = attempt.tryRemembered ? BY_REMEMBERED : attempt.password ? BY_PASSWORD : null;
    return task.run(() => attemptAll(attempt, wording));
  }

  function runWithList(remember: boolean): Promise<void> {
    return task.run(async () => {
      const list = await call('import:pick-passwords', { batchId });
      if (list) await attemptAll({ remember }, byList(list.rows));
    });
  }

  return reactive({ task, report, progress, byState, verdict, isKept, run, runWithList });
}
