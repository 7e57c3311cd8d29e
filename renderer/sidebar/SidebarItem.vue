<script setup lang="ts">
import { visible } from '../text/visible';
import { formatNumber } from '../text/words';
import SafeText from '../ui/SafeText.vue';

const { count = null } = defineProps<{ label: string; count?: number | null; current?: boolean }>();
</script>

<template>
  <button type="button" class="item" :aria-current="current ? 'page' : undefined">
    <SafeText :text="label" class="label" :title="visible(label)" />
    <span v-if="count !== null" class="count">{{ formatNumber(count) }}</span>
  </button>
</template>

<style scoped>
.item {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  gap: 6px;
  width: 100%;
  min-height: 30px;
  padding: 4px 10px;
  border-radius: 6px;
  outline-offset: -2px;
}

.item:hover {
  background: var(--hover);
}

.item[aria-current] {
  background: var(--selected-strong);
  font-weight: 600;
}

@media (max-height: 680px) {
  .item {
    min-height: 26px;
  }
}

/* Only a tag is ever long enough to be cut. */
.label {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  text-align: left;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.count {
  color: var(--text-soft);
  font-variant-numeric: tabular-nums;
}
</style>
