<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, nextTick, onMounted, useTemplateRef, watch } from 'vue';
import { t } from '../../common/language/translate';
import { entryMenu, runEntryAction } from '../entries/actions';
import { gridTemplate } from '../list/columns';
import { useLayout } from '../list/layout';
import { useSelection } from '../list/selection';
import { useList } from '../list/store';
import ContextMenuArea from '../ui/ContextMenuArea.vue';
import { onWidthChange } from '../ui/width';
import EntryListRow from './EntryListRow.vue';
import { listKeyAction } from './keyboard';
import ListHeader from './ListHeader.vue';

// As in styles/list.css.
const HEADER_HEIGHT = 32;
const ROW_PADDING = 18;

const layout = useLayout();
const list = useList();
const selection = useSelection();
const grid = useTemplateRef('grid');

onWidthChange(grid, (width) => (layout.room = width - ROW_PADDING));

const virtualizer = useVirtualizer(
  computed(() => ({
    count: list.rows.length,
    getScrollElement: () => grid.value,
    estimateSize: () => layout.rowHeight,
    scrollMargin: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
    overscan: 4,
  })),
);

const drawn = computed(() =>
  virtualizer.value.getVirtualItems().flatMap(({ index }) => {
    const row = list.rows[index];
    return row ? [{ index, row }] : [];
  }),
);
const elementId = (index: number): string => `entry-row-${index}`;
const cursorElementId = computed(() =>
  drawn.value.some(({ index }) => index === selection.cursorIndex)
    ? elementId(selection.cursorIndex)
    : undefined,
);

watch(
  () => [list.view, list.query, list.month, list.days, layout.order],
  () => grid.value?.scrollTo({ top: 0 }),
);

function showCursor(): void {
  if (selection.cursorIndex >= 0) virtualizer.value.scrollToIndex(selection.cursorIndex);
}
watch(() => selection.cursor, showCursor, { flush: 'post' });
onMounted(() => nextTick(showCursor));
watch(
  () => layout.rowHeight,
  () => {
    virtualizer.value.measure();
    return nextTick(showCursor);
  },
);

function onClick(event: MouseEvent, index: number): void {
  selection.pick(index, event.shiftKey ? 'range' : event.ctrlKey || event.metaKey ? 'toggle' : 'only');
}

/** Opens the context menu beside the cursor's row; from the keyboard it would otherwise be aimed at the grid. */
function openMenuAtCursor(): void {
  const element = document.getElementById(elementId(selection.cursorIndex));
  if (!element) return;
  const { left, bottom } = element.getBoundingClientRect();
  const place = { clientX: left + 48, clientY: bottom - 8 };
  element.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true, ...place }));
}

function onKeydown(event: KeyboardEvent): unknown {
  const wantsMenu = event.key === 'ContextMenu' || (event.shiftKey && event.key === 'F10');
  const rowsPerPage = Math.floor((grid.value?.clientHeight ?? 0) / layout.rowHeight) - 1;
  const action = wantsMenu ? openMenuAtCursor : listKeyAction(event, rowsPerPage);
  if (action) event.preventDefault();
  return action?.();
}

defineExpose({ focus: () => grid.value?.focus() });
</script>

<template>
  <div
    ref="grid"
    role="grid"
    class="grid"
    :class="{ compact: layout.values.compact }"
    :style="{
      '--columns': gridTemplate(layout.columns, layout.values),
      '--row-height': `${layout.rowHeight}px`,
    }"
    :aria-label="t('Entries')"
    aria-multiselectable="true"
    :aria-rowcount="list.rows.length + 1"
    :aria-activedescendant="cursorElementId"
    tabindex="0"
    @keydown.self="onKeydown"
  >
    <ListHeader />
    <ContextMenuArea :menu="() => entryMenu(selection.rows)">
      <div role="rowgroup" class="rows" :style="{ height: `${list.rows.length * layout.rowHeight}px` }">
        <EntryListRow
          v-for="{ index, row } in drawn"
          :id="elementId(index)"
          :key="index"
          :row
          :selected="selection.ids.has(row.id)"
          :aria-rowindex="index + 2"
          :class="{ cursor: index === selection.cursorIndex }"
          :style="{ top: `${index * layout.rowHeight}px` }"
          @click="onClick($event, index)"
          @dblclick="runEntryAction('export')"
          @contextmenu="selection.ids.has(row.id) || selection.pick(index)"
        />
      </div>
    </ContextMenuArea>
  </div>
</template>

<style scoped>
.grid {
  flex: 1;
  /* In a small window, notices would leave no room for a row. */
  min-height: 130px;
  overflow: auto scroll;
  outline-offset: -2px;
}

.rows {
  position: relative;
}

.grid[aria-activedescendant] {
  outline: none;
}

.grid:focus-visible .cursor {
  outline: 2px solid var(--accent-text);
  outline-offset: -2px;
}
</style>
