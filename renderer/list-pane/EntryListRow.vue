<script setup lang="ts">
import { MonitorCheck } from '@lucide/vue';
import type { EntryRow } from '../../preload/contract';
import { KINDS } from '../library/kinds';
import ExpiryLabel from '../list/ExpiryLabel.vue';
import { visible } from '../text/visible';
import SafeText from '../ui/SafeText.vue';

defineProps<{ row: EntryRow; selected: boolean; installed: boolean }>();
</script>

<template>
  <div role="row" class="list-row entry" :aria-selected="selected">
    <div role="gridcell">
      <div class="name">
        <SafeText :text="row.name" class="truncate" :title="visible(row.name)" />
        <span
          v-if="installed"
          role="img"
          aria-label="In the system store"
          title="In the system store"
          class="mark"
        >
          <MonitorCheck :size="13" />
        </span>
      </div>
      <SafeText :text="row.subtitle" class="truncate hint" />
    </div>
    <div role="gridcell" class="issuerName"><SafeText :text="row.issuerName ?? ''" class="truncate" /></div>
    <div role="gridcell">
      <ExpiryLabel
        v-if="row.notAfter"
        :not-after="row.notAfter"
        :not-before="row.notBefore ?? ''"
        :replaced="row.replacedBy !== null"
      />
      <span v-else class="truncate soft">{{ KINDS[row.kind].short }}</span>
    </div>
    <div role="gridcell" class="keyLabel">
      <span class="truncate">{{ row.keyLabel }}</span>
      <span v-if="row.kind === 'certificate'" class="truncate hint">public only</span>
    </div>
  </div>
</template>

<style scoped>
.entry {
  position: absolute;
  inset: 0 0 auto;
}

.entry:hover {
  background: var(--hover);
}

.entry[aria-selected='true'] {
  background: var(--selected);
  box-shadow: inset 3px 0 var(--accent);
}

.name {
  display: flex;
  align-items: center;
  gap: 6px;
  font-weight: 600;
}

.mark {
  display: flex;
  color: var(--text-soft);
}

@media (forced-colors: active) {
  .entry[aria-selected='true'] {
    border-left: 6px solid Highlight;
  }
}
</style>
