import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { idsOf, useLibrary } from '../library/store';
import { useList } from './store';

export const useSelection = defineStore('selection', () => {
  const library = useLibrary();
  const list = useList();
  const ids = shallowRef<ReadonlySet<string>>(new Set());
  /** Where the keyboard is. A new object each time, so that choosing the same row again scrolls to it again. */
  const cursor = shallowRef<{ id: string } | null>(null);
  const anchor = ref<string | null>(null);

  /** Only rows in sight: an action never reaches one that a search has hidden. */
  const rows = computed(() => {
    const chosen = ids.value;
    return chosen.size ? list.rows.filter((row) => chosen.has(row.id)) : [];
  });
  const indexOf = (id: string | null | undefined): number =>
    id ? list.rows.findIndex((row) => row.id === id) : -1;
  const cursorIndex = computed(() => indexOf(cursor.value?.id));

  function select(chosen: string[]): void {
    ids.value = new Set(chosen);
    anchor.value = chosen[0] ?? null;
    cursor.value = chosen[0] ? { id: chosen[0] } : null;
  }

  /** `only` and `toggle` are a plain and a Ctrl click, `range` a Shift click; `cursor` leaves the selection alone. */
  function pick(index: number, how: 'only' | 'toggle' | 'range' | 'cursor' = 'only'): void {
    const at = Math.max(0, Math.min(index, list.rows.length - 1));
    const id = list.rows[at]?.id;
    if (!id) return;
    const from = indexOf(anchor.value);
    cursor.value = { id };
    if (how === 'toggle') {
      const next = new Set(ids.value);
      if (!next.delete(id)) next.add(id);
      ids.value = next;
      anchor.value = id;
    } else if (how === 'range' && from >= 0) {
      ids.value = new Set(idsOf(list.rows.slice(Math.min(from, at), Math.max(from, at) + 1)));
    } else if (how !== 'cursor') {
      select([id]);
    }
  }

  function selectAll(): void {
    ids.value = new Set(idsOf(list.rows));
  }

  /** Selects entries, leaving the current view and search if they hide the first of them. */
  async function reveal(chosen: string[]): Promise<void> {
    await library.refresh();
    const first = library.byId.get(chosen[0] ?? '');
    if (!first) return;
    if (indexOf(first.id) < 0) {
      list.show(first.trashedAt ? 'trash' : 'all');
      list.clearFilters();
    }
    select(chosen);
  }

  return { ids, rows, cursor, cursorIndex, select, pick, selectAll, reveal };
});
