<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { useTemplateRef } from 'vue';
import type { ColumnId } from '../../common/layout';
import { COLUMN_WIDTH, COLUMNS } from '../list/columns';
import { layoutMenu, useLayout } from '../list/layout';
import ContextMenuArea from '../ui/ContextMenuArea.vue';
import { ARROW_STEPS, clampWidth, followDrag } from '../ui/width';

const layout = useLayout();
const cells = useTemplateRef('cells');

/** The other columns keep the widths that they have now, so that only the dragged edge moves. */
function resizer(id: ColumnId): (distance: number) => unknown {
  const widths = Object.fromEntries(
    (cells.value ?? []).map((cell) => [cell.dataset.column ?? '', cell.offsetWidth]),
  );
  return (distance) =>
    layout.resizeColumns({ ...widths, [id]: clampWidth((widths[id] ?? 0) + distance, COLUMN_WIDTH) });
}

function onKeydown(event: KeyboardEvent, id: ColumnId): unknown {
  const step = ARROW_STEPS[event.key];
  if (!step || !event.shiftKey) return;
  event.preventDefault();
  return resizer(id)(step);
}
</script>

<template>
  <ContextMenuArea :menu="layoutMenu">
    <div role="row" aria-rowindex="1" class="list-row list-head">
      <div
        v-for="id in layout.columns"
        :key="id"
        ref="cells"
        role="columnheader"
        :data-column="id"
        :aria-sort="
          layout.order.column === id ? (layout.order.descending ? 'descending' : 'ascending') : undefined
        "
      >
        <button
          type="button"
          aria-keyshortcuts="Shift+ArrowLeft Shift+ArrowRight"
          @click="layout.sortBy(id)"
          @keydown="onKeydown($event, id)"
        >
          <span class="truncate">{{ COLUMNS[id].label }}</span>
          <component
            :is="layout.order.descending ? ArrowDown : ArrowUp"
            v-if="layout.order.column === id"
            :size="12"
          />
        </button>
        <span class="edge" @pointerdown="followDrag($event, resizer(id))" />
      </div>
    </div>
  </ContextMenuArea>
</template>

<style scoped>
[role='columnheader'] {
  position: relative;
}

button {
  display: flex;
  align-items: center;
  gap: 4px;
  width: 100%;
  height: 24px;
  border-radius: 3px;
}

button:hover,
[aria-sort] button {
  color: var(--text);
}

.edge {
  position: absolute;
  inset: 0 3px 0 auto;
  width: 9px;
  background: linear-gradient(var(--line) 0 0) center / 1px 14px no-repeat;
  cursor: col-resize;
  touch-action: none;
}

.edge:hover {
  background: linear-gradient(var(--accent) 0 0) center / 2px 100% no-repeat;
}
</style>
