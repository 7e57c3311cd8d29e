<script setup lang="ts">
import { computed } from 'vue';
import { standingOf } from '../../common/expiry';
import { COMMANDS } from '../commands/commands';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { useList } from '../list/store';
import { rowsInView, type ViewId } from '../list/views';
import { askToUnlock } from '../security/access-prompts';
import { useSystemStore } from '../system/store';
import { counted } from '../text/words';
import SidebarItem from './SidebarItem.vue';
import WaitingItem from './WaitingItem.vue';

interface Item {
  id: ViewId;
  label: string;
  count: number | null;
}

const library = useLibrary();
const list = useList();
const settings = useSettings();
const system = useSystemStore();

function item(id: ViewId, label: string, known = library.loaded): Item {
  return { id, label, count: known ? rowsInView(library.rows, id, list.context).length : null };
}

/** A short-lived certificate has a shorter warning period, and the view must not seem to rule it out. */
const expiringLabel = computed(() => {
  const { horizon, rows, warningDays } = library;
  const leavesOneOut = rows.some(
    (row) =>
      row.notAfter !== null &&
      row.notAfter <= horizon.warnUntil &&
      row.trashedAt === null &&
      ['valid', 'not-yet-valid'].includes(standingOf(row, horizon)),
  );
  return warningDays && !leavesOneOut ? `Expiring in ${counted(warningDays, 'day')}` : 'Expiring soon';
});

const views = computed<Item[]>(() => {
  const foreign = system.view?.foreign.length ?? 0;
  return [
    item('all', 'All'),
    item('expiring', expiringLabel.value),
    item('expired', 'Expired'),
    item('replaced', 'Replaced'),
    item('installed', 'In the system store', system.view !== null),
    ...(foreign || list.view === 'foreign'
      ? [{ id: 'foreign' as const, label: 'Not in Keyfold', count: foreign }]
      : []),
    item('awaiting', 'Awaiting certificate'),
    item('authorities', 'Authorities'),
  ];
});
const tags = computed<Item[]>(() =>
  library.loaded ? list.tags.map(({ name, count }) => ({ id: `tag:${name}`, label: name, count })) : [],
);
const trash = computed(() => item('trash', 'Trash'));

function link({
  id,
  label,
  count,
}: Item): InstanceType<typeof SidebarItem>['$props'] & { onClick: () => void } {
  return { label, count, current: list.view === id, onClick: () => list.show(id) };
}
</script>

<template>
  <nav class="sidebar" aria-label="Library">
    <h1>Keyfold</h1>
    <div class="scrolling">
      <SidebarItem
        v-for="view in views"
        :key="view.id"
        v-bind="link(view)"
        :class="{ nested: view.id === 'foreign' }"
      />
      <WaitingItem />
      <h2 v-if="tags.length" class="eyebrow">Tags</h2>
      <SidebarItem v-for="tag in tags" :key="tag.id" v-bind="link(tag)" />
    </div>
    <div class="fixed">
      <SidebarItem v-bind="link(trash)" />
      <SidebarItem label="Settings" @click="COMMANDS.settings" />
      <SidebarItem v-if="library.status?.locked" label="Unlock…" @click="askToUnlock" />
      <SidebarItem v-else-if="library.status?.protection" label="Lock" @click="COMMANDS.lock" />
      <p v-if="settings.info?.fallbackRuntime" class="runtime">
        Fallback runtime: an old Electron, for trials only.
      </p>
    </div>
  </nav>
</template>

<style scoped>
.sidebar {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(188px, 16vw, 220px);
  border-right: 1px solid var(--line);
  background: var(--surface-sunken);
}

h1 {
  padding: 15px 18px 12px;
  font-size: 17px;
  letter-spacing: -0.01em;
}

h2 {
  padding: 16px 10px 4px;
}

.scrolling {
  flex: 1;
  padding: 0 8px;
  overflow-y: auto;
}

.nested {
  padding-left: 22px;
}

.fixed {
  padding: 6px 8px 8px;
  border-top: 1px solid var(--line);
}

.runtime {
  margin: 4px 0 0 10px;
  color: var(--text-soft);
  font-size: 11px;
}
</style>
