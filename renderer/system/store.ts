import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { EntryRow, SystemView } from '../../preload/contract';
import { coalesce } from '../bridge/coalesce';
import { invoke, messageOf } from '../bridge/invoke';
import { useLibrary } from '../library/store';

export interface Swap {
  old: EntryRow;
  renewal: EntryRow;
}

/** Reading the store starts the system's tools, so it waits until the list is drawn and has stopped changing. */
const SETTLE_MS = 500;

export const useSystemStore = defineStore('system', () => {
  const library = useLibrary();
  const view = shallowRef<SystemView | null>(null);
  const failure = ref<string | null>(null);

  const installed = computed<ReadonlySet<string>>(() => new Set(view.value?.installedIds));
  const swaps = computed<Swap[]>(() =>
    (view.value?.swaps ?? []).flatMap(({ oldId, newId }) => {
      const [old, renewal] = [library.byId.get(oldId), library.byId.get(newId)];
      return old && renewal ? [{ old, renewal }] : [];
    }),
  );

  const refresh = coalesce(async () => {
    try {
      view.value = await invoke('system:list');
      failure.value = null;
    } catch (error) {
      failure.value = messageOf(error);
    }
  });

  /** Changes when a certificate comes, goes, gets its key or is replaced, and not with a name, tag or note. */
  const identities = computed(() => {
    const current = library.rows.filter((row) => row.sha256 && !row.trashedAt);
    const counts = [current, current.filter((row) => row.hasKey), current.filter((row) => row.replacedBy)];
    return `${library.loaded} ${counts.map(({ length }) => length).join()}`;
  });
  watch(identities, (_now, _before, onCleanup) => {
    const timer = setTimeout(refresh, SETTLE_MS);
    onCleanup(() => clearTimeout(timer));
  });

  return { view, failure, installed, swaps, refresh };
});
