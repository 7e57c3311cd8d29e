<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { COLUMNS, type Order } from '../list/sort';

defineProps<{ order: Order }>();
defineEmits<{ sort: [column: Order['column']] }>();
</script>

<template>
  <div role="row" aria-rowindex="1" class="list-row list-head">
    <div
      v-for="{ id, label } in COLUMNS"
      :key="id"
      role="columnheader"
      :class="id"
      :aria-sort="order.column === id ? (order.descending ? 'descending' : 'ascending') : undefined"
    >
      <button type="button" @click="$emit('sort', id)">
        {{ label }}
        <component :is="order.descending ? ArrowDown : ArrowUp" v-if="order.column === id" :size="12" />
      </button>
    </div>
  </div>
</template>

<style scoped>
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
</style>
