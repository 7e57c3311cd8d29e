import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { expiresIn, type Month } from '../../common/expiry';
import { search } from '../../common/search';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { useSystemStore } from '../system/store';
import { prepareSearch } from './prepare-search';
import { sortRows, type Order } from './sort';
import { rowsInView, type ViewContext, type ViewId } from './views';

/** Which rows the list shows. Each stage is cached, so that a keystroke repeats only the search. */
export const useList = defineStore('list', () => {
  const library = useLibrary();
  const settings = useSettings();
  const system = useSystemStore();

  const view = ref<ViewId>('all');
  const query = ref('');
  const month = shallowRef<Month | null>(null);
  const order = shallowRef<Order>({ column: 'notAfter', descending: false });

  const context = computed<ViewContext>(() => ({ horizon: library.horizon, installed: system.installed }));
  const sorted = computed(() => sortRows(library.rows, order.value, settings.locale));
  const inView = computed(() => rowsInView(sorted.value, view.value, context.value));
  const found = computed(() => search(inView.value, query.value));
  const rows = computed(() => {
    const chosen = month.value;
    const { horizon } = library;
    return chosen ? found.value.filter((row) => expiresIn(row, chosen, horizon)) : found.value;
  });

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
    month.value = null;
    // Other programs may have changed the system store, and nothing tells Keyfold when they do.
    if (id === 'installed' || id === 'foreign') void system.refresh();
  }

  function clearFilters(): void {
    query.value = '';
    month.value = null;
  }

  function sortBy(column: Order['column']): void {
    order.value = { column, descending: order.value.column === column && !order.value.descending };
  }

  return { view, query, month, order, context, found, rows, tags, show, clearFilters, sortBy };
});
