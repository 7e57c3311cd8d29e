<script setup lang="ts">
import { computed } from 'vue';
import { standingOf } from '../../common/expiry';
import { t } from '../../common/language/translate';
import { COMMANDS } from '../commands/commands';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { useLayout } from '../list/layout';
import { useList } from '../list/store';
import { tagMenu } from '../list/tags';
import { rowsInView, VIEW_IDS, viewOf, type ViewId } from '../list/views';
import { askToUnlock } from '../security/access-prompts';
import { useSystemStore } from '../system/store';
import ContextMenuArea from '../ui/ContextMenuArea.vue';
import PaneSplitter from '../ui/PaneSplitter.vue';
import SidebarItem from './SidebarItem.vue';
import WaitingItem from './WaitingItem.vue';

interface Item {
  id: ViewId;
  label: string;
  count: number | null;
}

const library = useLibrary();
const layout = useLayout();
const list = useList();
const settings = useSettings();
const system = useSystemStore();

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
  return warningDays && !leavesOneOut
    ? t('Expiring in {days, plural, one {# day} other {# days}}', { days: warningDays })
    : t('Expiring soon');
});

function countOf(id: ViewId): number | null {
  if (id === 'foreign') return system.view?.foreign.length ?? null;
  const known = id === 'installed' ? system.view !== null : library.loaded;
  return known ? rowsInView(library.rows, id, list.context).length : null;
}

function item(id: ViewId): Item {
  return { id, label: id === 'expiring' ? expiringLabel.value : viewOf(id).label, count: countOf(id) };
}

function isListed({ id, count }: Item): boolean {
  // “Not in Keyfold” stands under the system store, and a store that cannot be read says why in its view.
  if (id === 'installed' && (system.failure || isListed(item('foreign')))) return true;
  return Boolean(count) || list.view === id || viewOf(id).alwaysListed === true;
}

const views = computed(() =>
  VIEW_IDS.filter((id) => id !== 'trash')
    .map(item)
    .filter(isListed),
);
const tags = computed<Item[]>(() =>
  library.loaded ? list.tags.map(({ name, count }) => ({ id: `tag:${name}`, label: name, count })) : [],
);
const trash = computed(() => item('trash'));

function link({
  id,
  label,
  count,
}: Item): InstanceType<typeof SidebarItem>['$props'] & { onClick: () => void } {
  return { label, count, current: list.view === id, onClick: () => list.show(id) };
}
</script>

<template>
  <nav
    class="sidebar"
    :aria-label="t('Library')"
    :style="{ '--dragged': layout.values.sidebar && `${layout.values.sidebar}px` }"
  >
    <h1>Keyfold</h1>
    <div class="scrolling">
      <SidebarItem
        v-for="view in views"
        :key="view.id"
        v-bind="link(view)"
        :class="{ nested: view.id === 'foreign' }"
      />
      <WaitingItem />
      <h2 v-if="tags.length" class="eyebrow">{{ t('Tags') }}</h2>
      <ContextMenuArea v-for="tag in tags" :key="tag.id" :menu="() => tagMenu(tag.label)">
        <SidebarItem v-bind="link(tag)" />
      </ContextMenuArea>
    </div>
    <div class="fixed">
      <SidebarItem v-bind="link(trash)" />
      <SidebarItem :label="t('Settings')" @click="COMMANDS.settings" />
      <SidebarItem v-if="library.status?.locked" :label="t('Unlock…')" @click="askToUnlock" />
      <SidebarItem v-else-if="library.status?.protection" :label="t('Lock')" @click="COMMANDS.lock" />
      <p v-if="settings.info?.fallbackRuntime" class="runtime">
        {{ t('Fallback runtime: an old Electron, for trials only.') }}
      </p>
    </div>
    <PaneSplitter
      :label="t('Width of the sidebar')"
      edge="right"
      :min="140"
      :max="400"
      @resize="layout.change({ sidebar: $event })"
    />
  </nav>
</template>

<style scoped>
.sidebar {
  position: relative;
  display: flex;
  flex: none;
  flex-direction: column;
  width: var(--dragged, clamp(188px, 16vw, 220px));
  max-width: 25vw;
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
