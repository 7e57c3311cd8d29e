import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { nextDays } from '../../common/days';
import { distinguisher } from '../../common/distinctions';
import { expiresIn, type Month } from '../../common/expiry';
import { search } from '../../common/search';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { useSystemStore } from '../system/store';
import { useLayout } from './layout';
import { prepareSearch } from './prepare-search';
import { sortRows } from './sort';
import { rowsInView, type ViewContext, type ViewId } from './views';

/** Which rows the list shows. Each stage is cached, so that a keystroke repeats only the search. */
export const useList = defineStore('list', () => {
  const library = useLibrary();
  const settings = useSettings();
  const system = useSystemStore();
  const layout = useLayout();

  const view = ref<ViewId>('all');
  const query = ref('');
  /** Only what expires in a month, or within a number of days. */
  const due = shallowRef<Month | number | null>(null);
  const month = computed({
    get: () => (typeof due.value === 'number' ? null : due.value),
    set: (chosen) => (due.value = chosen),
  });
  const days = computed(() => (typeof due.value === 'number' ? due.value : null));
  const filtered = computed(() => query.value !== '' || due.value !== null);

  const context = computed<ViewContext>(() => ({ horizon: library.horizon, installed: system.installed }));
  const sorted = computed(() => sortRows(library.rows, layout.order, settings.locale));
  const inView = computed(() => rowsInView(sorted.value, view.value, context.value));
  const found = computed(() => search(inView.value, query.value));
  const rows = computed(() => {
    const chosen = days.value === null ? month.value : nextDays(days.value, library.now);
    const { horizon } = library;
    return chosen ? found.value.filter((row) => expiresIn(row, chosen, horizon)) : found.value;
  });

  const distinctionOf = computed(() => distinguisher(library.rows, settings.formats.date));

  const tags = computed(() => {
    const counts = new Map<string, number>();
    for (const row of library.rows) {
      if (row.trashedAt === null) for (const tag of row.tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
    }
    return [...counts].map(([name, count]) => ({ name, count })).sort((a, b) => a.name.localeCompare(b.name));
  });

  watch(
    () => library.rows,
    (all, _, onCleanup) => onCleanup(prepareSearch(all)),
  );

  function show(id: ViewId): void {
    view.value = id;
    due.value = null;
    // Other programs may have changed the system store, and nothing tells Keyfold when they do.
    if (id === 'installed' || id === 'foreign') void system.refresh();
  }

  function clearFilters(): void {
    query.value = '';
    due.value = null;
  }

  function showNextDays(count: number | null): void {
    // That view would cut the answer off at the warning period.
    if (count !== null && view.value === 'expiring') view.value = 'all';
    due.value = count;
  }

  return {
    ...{ view, query, month, days, filtered, context, found, rows, distinctionOf, tags },
    ...{ show, showNextDays, clearFilters },
  };
});
