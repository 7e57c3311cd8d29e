<script setup lang="ts">
defineProps<{ label: string; done: number; total: number }>();
</script>

<template>
  <label class="stack tight">
    <span>{{ label }} {{ done.toLocaleString() }} of {{ total.toLocaleString() }}…</span>
    <progress :value="done" :max="total" />
  </label>
</template>

<style scoped>
progress {
  width: 100%;
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: var(--line);
}

progress::-webkit-progress-value {
  background: var(--accent);
}
</style>
