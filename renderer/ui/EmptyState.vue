<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string; text: string }>();
</script>

<template>
  <div class="empty">
    <span class="badge"><component :is="icon" :size="26" :stroke-width="1.6" /></span>
    <h2>{{ title }}</h2>
    <p class="soft">{{ text }}</p>
    <div v-if="$slots.default" class="cluster"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 6px;
  padding: 24px;
  text-align: center;
}

.badge {
  display: grid;
  place-items: center;
  width: 56px;
  height: 56px;
  margin-bottom: 8px;
  border-radius: 16px;
  background: var(--selected);
  color: var(--accent-text);
}

h2 {
  font-size: 16px;
  font-weight: 600;
}

p {
  max-width: 400px;
}

.cluster {
  justify-content: center;
  margin-top: 12px;
}
</style>
