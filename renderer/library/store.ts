import { defineStore } from 'pinia';
import { computed, onScopeDispose, ref, shallowRef } from 'vue';
import { horizonAt } from '../../common/expiry';
import type { EntryEdit, EntryRow, LibraryStatus, ListUpdate } from '../../preload/contract';
import { call } from '../bridge/call';
import { coalesce } from '../bridge/coalesce';
import { invoke, messageOf } from '../bridge/invoke';
import { useSettings } from './settings';
import { applyUpdate } from './update';

const CLOCK_MS = 60_000;
const PAINT_LIMIT_MS = 300;

/** A hidden window paints nothing, hence the time limit. */
function afterPaint(): Promise<unknown> {
  return new Promise((resume) => {
    requestAnimationFrame(() => requestAnimationFrame(resume));
    setTimeout(resume, PAINT_LIMIT_MS);
  });
}

export const useLibrary = defineStore('library', () => {
  const settings = useSettings();
  // Shallow: a reactive proxy for each of ten thousand rows would cost more than the rows.
  const rows = shallowRef<EntryRow[]>([]);
  const status = shallowRef<LibraryStatus | null>(null);
  const loaded = ref(false);
  const failure = ref<string | null>(null);
  const now = ref(Date.now());
  let version: number | null = null;

  const byId = computed(() => new Map(rows.value.map((row) => [row.id, row])));
  const warningDays = computed(() => settings.values?.warningDays ?? 0);
  const horizon = computed(() => horizonAt(now.value, warningDays.value));

  const refresh = coalesce(async () => {
    try {
      const [json, current] = await Promise.all([
        invoke('entries:list', { since: version }),
        invoke('library:status'),
        settings.load(),
      ]);
      const update = JSON.parse(json) as ListUpdate | null;
      if (update) {
        rows.value = applyUpdate(byId.value, update);
        version = update.version;
        now.value = Date.now();
      }
      status.value = current;
      failure.value = null;
    } catch (error) {
      failure.value = messageOf(error);
    }
    loaded.value = true;
  });

  /** Reading a large library keeps the main process busy for a moment, so the top of the list is drawn first. */
  async function open(): Promise<void> {
    // `refresh` reports whatever is wrong.
    const [first] = await Promise.all([invoke('entries:first'), settings.load()]).catch(() => []);
    if (first?.length && !loaded.value) {
      rows.value = first;
      await afterPaint();
    }
    await refresh();
  }

  /** Reloads after a change. A big import changes the library constantly, so each reload is followed by a longer pause. */
  const follow = coalesce(async () => {
    const start = performance.now();
    await refresh();
    await new Promise((resume) => setTimeout(resume, 3 * (performance.now() - start)));
  });

  async function edit(entries: readonly EntryRow[], change: EntryEdit): Promise<void> {
    await call('entries:edit', { ids: idsOf(entries), edit: change });
    await refresh();
  }

  const clock = setInterval(() => (now.value = Date.now()), CLOCK_MS);
  onScopeDispose(() => clearInterval(clock));

  return { rows, byId, status, loaded, failure, now, warningDays, horizon, open, refresh, follow, edit };
});

export function idsOf(entries: readonly EntryRow[]): string[] {
  return entries.map((entry) => entry.id);
}
